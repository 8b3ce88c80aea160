import type { MessagePort } from 'node:worker_threads';
import { browseOperations } from '../features/browse/operations';
import { compareOperations } from '../features/compare/operations';
import { createOperations } from '../features/create/operations';
import { editOperations } from '../features/edit/operations';
import { extractOperations } from '../features/extract/operations';
import { handOverOperations } from '../features/hand-over/operations';
import { previewOperations } from '../features/preview/operations';
import { quickExtractOperations } from '../features/quick-extract/operations';
import { searchOperations } from '../features/search/operations';
import type { OperationContext } from './operation';
import { sessionOperations } from './session-operations';

/** Everything that a session's worker can do. The main thread imports only the types. */
const operations = {
  ...sessionOperations,
  ...browseOperations,
  ...extractOperations,
  ...quickExtractOperations,
  ...handOverOperations,
  ...createOperations,
  ...editOperations,
  ...previewOperations,
  ...searchOperations,
  ...compareOperations,
};

export type OperationName = keyof typeof operations;
export type Input<Name extends OperationName> = Parameters<(typeof operations)[Name]>[1];
export type Output<Name extends OperationName> = Awaited<ReturnType<(typeof operations)[Name]>>;

type Operation<Name extends OperationName> = (context: OperationContext, input: Input<Name>) => unknown;
const byName: { readonly [Name in OperationName]: Operation<Name> } = operations;

export const operationNamed = <Name extends OperationName>(name: Name): Operation<Name> => byName[name];

/** Any message that main then sends on `port` cancels the call. */
export interface Call<Name extends OperationName = OperationName> {
  readonly name: Name;
  readonly input: Input<Name>;
  readonly isJob: boolean;
  readonly port: MessagePort;
}
