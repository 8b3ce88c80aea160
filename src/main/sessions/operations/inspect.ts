import type { Operations } from '../worker/operation';
import { compareOperations } from './inspect/compare';
import { previewOperations } from './inspect/preview';
import { searchOperations } from './inspect/search';

export const inspectOperations = {
  ...previewOperations,
  ...searchOperations,
  ...compareOperations,
} satisfies Operations;
