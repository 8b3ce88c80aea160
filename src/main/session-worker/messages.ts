// What passes between a session and its worker. Each call has a port of its own, so none needs an ID.
import type { MessagePort } from 'node:worker_threads';
import type { Conflict, Progress } from '../../shared/extraction';
import type { ArchiveState } from '../../shared/ipc/browse';
import type { Result } from '../../shared/ipc/channel';
import type { EventName, Events } from '../../shared/ipc/contract';

export interface SessionSetup {
  /** The first part of every ID that this session makes. */
  readonly token: string;
  readonly keepMacMetadata: boolean;
}

export type CallMessage<Value> =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'conflict'; readonly conflict: Conflict; readonly reply: MessagePort }
  | { readonly kind: 'event'; readonly name: EventName; readonly payload: Events[EventName] }
  | { readonly kind: 'result'; readonly result: Result<Value> };

export type SessionMessage =
  | { readonly kind: 'state'; readonly state: ArchiveState }
  | { readonly kind: 'log'; readonly level: 'error' | 'warn'; readonly text: string }
  | {
      readonly kind: 'password';
      readonly archiveName: string;
      readonly wasWrong: boolean;
      readonly reply: MessagePort;
    }
  | { readonly kind: 'password-accepted'; readonly archiveName: string; readonly password: string };
