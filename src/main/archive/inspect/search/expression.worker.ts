import { serveTasks } from '../../io/worker-pool';
import { findExpression } from './find-lines';
import { expressionWorker } from './matcher';

serveTasks(expressionWorker, ({ text, firstLine, pattern }) => findExpression(text, firstLine, pattern));
