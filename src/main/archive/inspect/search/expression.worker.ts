import type { LineMatch } from '../../../../shared/inspection';
import { serveTasks } from '../../io/worker-pool';
import { findExpression } from './find-lines';
import type { ExpressionTask } from './matcher';

serveTasks<ExpressionTask, LineMatch[]>(({ text, firstLine, pattern }) =>
  findExpression(text, firstLine, pattern),
);
