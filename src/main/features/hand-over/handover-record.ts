// What the sweeper needs to know of a staging. It is on disk, to outlive a crash.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as v from 'valibot';
import { renameItemSync } from '../../archive/disk/rename';

const VERSION = 1;

const byFile = <Value>(value: v.GenericSchema<Value>): v.GenericSchema<[string, Value][]> =>
  v.array(v.tuple([v.string(), value]));

const handoverSchema = v.object({
  /** How long the files stay once their archive has closed and nothing shows that they are used. */
  patienceMs: v.number(),
  /** The version of each file that exists elsewhere too: in the archive, or as a kept copy. */
  secured: byFile(v.string()),
  /** The copy that the sweeper last made of each file. */
  rescued: byFile(v.object({ path: v.string(), digest: v.string() })),
});

export type HandoverRecord = v.InferOutput<typeof handoverSchema>;

/**
 * The folder's name tells whether its files are decrypted, so that is still known if an editor recreates the
 * folder after it was removed.
 */
export const stagingPrefix = (isDecrypted: boolean): string => (isDecrypted ? 'decrypted-' : 'item-');
export const isDecrypted = (staging: string): boolean => basename(staging).startsWith(stagingPrefix(true));

/** `private`: no other program knows of it yet. `released`: the app no longer watches it. */
type Mark = 'private' | 'released';

export const markOf = (staging: string, mark: Mark): string => join(staging, mark);
export const setMark = (staging: string, mark: Mark): void => writeFileSync(markOf(staging, mark), '');
export const hasMark = (staging: string, mark: Mark): boolean => existsSync(markOf(staging, mark));

const recordOf = (staging: string): string => join(staging, 'handover.json');

export function recordHandover(staging: string, handover: HandoverRecord): void {
  const draft = `${recordOf(staging)}.draft`;
  writeFileSync(draft, JSON.stringify({ version: VERSION, ...handover }));
  renameItemSync(draft, recordOf(staging));
}

export function readHandover(staging: string): HandoverRecord | undefined {
  try {
    const schema = v.object({ version: v.literal(VERSION), ...handoverSchema.entries });
    return v.parse(schema, JSON.parse(readFileSync(recordOf(staging), 'utf8')));
  } catch {
    return undefined;
  }
}
