import type { Operations } from '../worker/operation';

export const desktopOperations = {} satisfies Operations;
