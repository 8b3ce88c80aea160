import { text } from 'node:stream/consumers';
import * as v from 'valibot';
import { Sweeper } from './sweeper';

process.noAsar = true;
const [root, edits, notes] = v.parse(v.tuple([v.string(), v.string(), v.string()]), process.argv.slice(2));

// The app closes standard input once it has written this process's ID to the PID file.
void text(process.stdin)
  .then(() => new Sweeper(root, { edits, notes }).run())
  .finally(() => process.exit());
