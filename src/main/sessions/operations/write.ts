import type { Operations } from '../worker/operation';

export const writeOperations = {} satisfies Operations;
