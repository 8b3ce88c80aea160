import { statSync, truncateSync } from 'node:fs';
import { renameItem } from '../disk/rename';
import { failure } from '../errors';
import { readRange } from '../io/range';
import { Source } from '../io/source';
import type { WriteJob } from './job';
import { OutputFile } from './output-file';
import { volumeName } from './output-names';

const MAX_VOLUMES = 9999;

async function copyTail(path: string, start: number, target: string, job: WriteJob): Promise<void> {
  const source = new Source([path]);
  try {
    await OutputFile.fill(target, async (file) => {
      for await (const chunk of readRange(source, start)) {
        file.write(chunk);
        await job.yieldOrCancel();
      }
    });
  } finally {
    source.close();
  }
}

/** Cuts a file into numbered volumes. It works from the end, so that it needs room for only one more. */
export async function splitIntoVolumes(path: string, volumeSize: number, job: WriteJob): Promise<string[]> {
  const count = Math.ceil(statSync(path).size / volumeSize);
  if (count > MAX_VOLUMES) throw failure('too-many-volumes', { detail: String(MAX_VOLUMES) });
  for (let index = count - 1; index > 0; index--) {
    await copyTail(path, index * volumeSize, volumeName(path, index), job);
    truncateSync(path, index * volumeSize);
  }
  await renameItem(path, volumeName(path, 0));
  return Array.from({ length: count }, (_, index) => volumeName(path, index));
}
