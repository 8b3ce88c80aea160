import type { OperationContext } from '../worker/operation';
import { browseOperations } from './browse';
import { desktopOperations } from './desktop';
import { inspectOperations } from './inspect';
import { writeOperations } from './write';

/** Everything that a session's worker can do. The main thread imports only the types. */
const operations = { ...browseOperations, ...desktopOperations, ...writeOperations, ...inspectOperations };

export type OperationName = keyof typeof operations;
export type Input<Name extends OperationName> = Parameters<(typeof operations)[Name]>[1];
export type Output<Name extends OperationName> = Awaited<ReturnType<(typeof operations)[Name]>>;

type Operation<Name extends OperationName> = (context: OperationContext, input: Input<Name>) => unknown;
const byName: { readonly [Name in OperationName]: Operation<Name> } = operations;

export const operationNamed = <Name extends OperationName>(name: Name): Operation<Name> => byName[name];
