// The sweeper has no window, so it leaves a note for each file that it rescues, and the app tells the user.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { removeFileSync } from '../../archive/disk/remove';
import { renameItemSync } from '../../archive/disk/rename';

const VERSION = 1;
const noteSchema = v.object({ version: v.literal(VERSION), path: v.string(), isDecrypted: v.boolean() });

export type RescueNote = Omit<v.InferOutput<typeof noteSchema>, 'version'>;

const fileOf = (folder: string, { path }: RescueNote): string =>
  join(folder, `${createHash('sha1').update(path).digest('hex')}.json`);

export function leaveNote(folder: string, note: RescueNote): void {
  const file = fileOf(folder, note);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(`${file}.draft`, JSON.stringify({ version: VERSION, ...note }), { mode: 0o600, flush: true });
  renameItemSync(`${file}.draft`, file);
}

export function readNotes(folder: string): RescueNote[] {
  return readdirSync(folder).flatMap((name) => {
    try {
      if (!name.endsWith('.json')) return [];
      return v.parse(noteSchema, JSON.parse(readFileSync(join(folder, name), 'utf8')));
    } catch {
      // A note that cannot be parsed is from a newer release, which will report it.
      return [];
    }
  });
}

export const removeNote = (folder: string, note: RescueNote): void => removeFileSync(fileOf(folder, note));
