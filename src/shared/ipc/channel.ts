import type * as v from 'valibot';
import type { Problem } from '../problem';

export interface Channel<Request, Reply> {
  readonly schema: v.GenericSchema<unknown, Request>;
  /** Never set: it only carries the type. */
  readonly reply?: (reply: Reply) => Reply;
}

/** Declares a request: `request(schema).returns<Reply>()`. */
export function request<Request>(schema: v.GenericSchema<unknown, Request>): {
  returns: <Reply = void>() => Channel<Request, Reply>;
} {
  return { returns: () => ({ schema }) };
}

export type RequestOf<C> = C extends { schema: v.GenericSchema<unknown, infer Request> } ? Request : never;
export type ReplyOf<C> = C extends { reply?: (reply: never) => infer Reply } ? Reply : never;

/** Errors lose all but their message between threads and processes, so they travel as data. */
export type Result<Value> =
  { readonly ok: true; readonly value: Value } | { readonly ok: false; readonly problem: Problem };
