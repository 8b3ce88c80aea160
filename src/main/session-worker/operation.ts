import type { Conflict, ConflictChoice, Progress } from '../../shared/extraction';
import type { EventName, Events } from '../../shared/ipc/contract';
import type { Archive } from '../archive/archive';
import type { OpenArchives } from './open-archives';
import type { WorkerSession } from './worker-session';

export interface OperationContext {
  readonly session: WorkerSession;
  /** The archive that the window shows, and the meaning of its IDs. */
  readonly archives: OpenArchives;
  /** Aborted when the call is cancelled or the session closes. */
  readonly signal: AbortSignal;
  /** Cheap to call often. */
  readonly onProgress: (progress: Progress) => void;
  readonly onConflict: (conflict: Conflict) => Promise<ConflictChoice>;
  /** Tells the calling window something before the operation ends. */
  readonly send: <Name extends EventName>(name: Name, payload: Events[Name]) => void;
  /** Opens another archive, with the session's passwords and settings, until the operation ends. */
  readonly openArchive: (path: string) => Promise<Archive>;
}

/** Inputs and outputs cross threads, so they are plain data. */
export type Operations = Record<string, (context: OperationContext, input: never) => unknown>;
