// A process that outlives the app. Its input names a staging folder, and ends when the app does,
// however that happens.
import { text } from 'node:stream/consumers';
import { sweepRun } from './sweep';

process.noAsar = true;
void text(process.stdin).then(sweepRun);
