import type { Operations } from '../worker/operation';

export const inspectOperations = {} satisfies Operations;
