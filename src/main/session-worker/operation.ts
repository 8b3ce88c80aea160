import type { Conflict, ConflictChoice, Progress } from '../../shared/extraction';
import type { EventName, Events } from '../../shared/ipc/contract';
import type { OpenOptions, Archive } from '../archive/archive';
import type { OpenArchives } from './open-archives';

/** What the operations of one session share. */
export interface SessionServices {
  /** The user's settings, and passwords that are asked for once per session. */
  openOptions(archiveName: string): OpenOptions;
  /** For what an operation keeps beyond its own end. */
  onClose(cleanUp: () => Promise<void> | void): void;
  /** The end of a running job other than the one that `own` belongs to, if there is one. */
  otherJob(own: AbortSignal): Promise<void> | undefined;
  /** Makes work that belongs to no call count as a job. `running` yields its end while there is some. */
  countAsJob(running: () => Promise<void> | undefined): void;
  /** Cancels every call but the one that `own` belongs to, and frees all that they leave. */
  close(own: AbortSignal): Promise<void>;
}

export interface OperationContext {
  readonly session: SessionServices;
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
