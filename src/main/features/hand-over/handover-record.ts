// What a staging folder holds: the files, and the record that another program was given them.
import { renameSync, writeFileSync, type Stats } from 'node:fs';
import { lstat, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';

const handoverSchema = v.object({
  at: v.number(),
  patienceMs: v.number(),
  /** Set if the files were opened in an app: where those that it changed are taken to. */
  edits: v.optional(v.object({ since: v.number(), rescueTo: v.string() })),
});

/** It is on disk, to outlive a crash. */
export type Handover = v.InferOutput<typeof handoverSchema>;

interface StagedFile {
  readonly path: string;
  readonly stats: Stats;
}

export const filesFolderOf = (staging: string): string => join(staging, 'files');
const recordOf = (staging: string): string => join(staging, 'handover.json');

export function recordHandover(staging: string, handover: Handover): void {
  const draft = `${recordOf(staging)}.draft`;
  writeFileSync(draft, JSON.stringify(handover));
  renameSync(draft, recordOf(staging));
}

export async function readHandover(staging: string): Promise<Handover | undefined> {
  try {
    return v.parse(handoverSchema, JSON.parse(await readFile(recordOf(staging), 'utf8')));
  } catch {
    return undefined;
  }
}

/** The files that have contents. */
export async function filesIn(folder: string, found: StagedFile[] = []): Promise<StagedFile[]> {
  for (const name of await readdir(folder).catch(() => [])) {
    const path = join(folder, name);
    const stats = await lstat(path).catch(() => undefined);
    if (stats?.isDirectory()) await filesIn(path, found);
    else if (stats?.isFile() && stats.size > 0) found.push({ path, stats });
  }
  return found;
}
