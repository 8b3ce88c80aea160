// Receives every request from a page, and validates its sender and its contents.
import { isAbsolute } from 'node:path';
import { ipcMain } from 'electron';
import * as v from 'valibot';
import { requests, type Request, type RequestName } from '../../shared/ipc/contract';
import { Index } from '../../shared/ipc/ids';
import { windowOf, type AppWindow } from '../app/app-window';
import { isPageUrl } from '../app/pages';
import { failure } from '../archive/errors';
import { resultOf } from '../archive/result';
import type { Caller } from './handler';

/** A handler for every request of the contract, so that a missing one fails to compile. */
export type AllHandlers = {
  readonly [Name in RequestName]: (caller: Caller, request: Request<Name>) => unknown;
};

const channels: { readonly [Name in RequestName]: { schema: v.GenericSchema<unknown, Request<Name>> } } =
  requests;

const Envelope = v.object({
  ticket: Index,
  name: v.custom<RequestName>((name) => typeof name === 'string' && Object.hasOwn(requests, name)),
  request: v.unknown(),
});

function valid<Value>(schema: v.GenericSchema<unknown, Value>, input: unknown): Value {
  const parsed = v.safeParse(schema, input, { abortEarly: true });
  if (!parsed.success) throw failure('invalid-request');
  return parsed.output;
}

function dispatch<Name extends RequestName>(
  handlers: AllHandlers,
  caller: Caller,
  name: Name,
  request: unknown,
): unknown {
  return handlers[name](caller, valid<Request<Name>>(channels[name].schema, request));
}

function handle<Input>(
  channel: string,
  schema: v.GenericSchema<unknown, Input>,
  serve: (window: AppWindow, input: Input) => unknown,
): void {
  ipcMain.handle(channel, ({ sender, senderFrame }, input: unknown) =>
    resultOf(() => {
      const window = windowOf(sender);
      if (!window || senderFrame?.parent !== null || !isPageUrl(senderFrame.url))
        throw failure('invalid-request');
      return serve(window, valid(schema, input));
    }),
  );
}

export function serveRequests(handlers: AllHandlers): void {
  handle('request', Envelope, async (window, { ticket, name, request }) => {
    const abort = new AbortController();
    window.requests.set(ticket, abort);
    try {
      return await dispatch(handlers, { window, signal: abort.signal, send: window.send }, name, request);
    } finally {
      // A reloaded page counts its tickets from the start again.
      if (window.requests.get(ticket) === abort) window.requests.delete(ticket);
    }
  });
  handle('abort', Index, (window, ticket) => window.requests.get(ticket)?.abort());
  handle('adopt', v.array(v.pipe(v.string(), v.check(isAbsolute))), (window, paths) =>
    paths.map((path) => window.paths.grant(path)),
  );
}
