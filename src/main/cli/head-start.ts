// Runs before the rest of the command line is loaded, and so before its arguments are parsed. A wrong guess
// costs only an idle thread.
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { startSpareThread } from '../archive/io/spare-thread';

const LARGE = 4 * 1024 * 1024;

function isLargeFile(path: string): boolean {
  try {
    return statSync(path).size > LARGE;
  } catch {
    return false;
  }
}

const [command, ...rest] = process.argv.slice(2);
if (command === 'extract' && availableParallelism() > 1 && rest.some(isLargeFile)) startSpareThread();
