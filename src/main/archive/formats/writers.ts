import type { WritableType } from '../../../shared/writing';
import type { ItemSource } from '../create/items';
import type { WriteJob } from '../create/job';

/** Makes the file `output`, whose folder is private to the job. Each format is loaded on first use. */
export async function writeAs(
  type: WritableType,
  source: ItemSource,
  output: string,
  job: WriteJob,
): Promise<void> {
  if (type === 'zip') return (await import('./zip/write/zip-writer')).writeZip(source, output, job);
  if (type === '7z')
    return (await import('./sevenzip/write/seven-zip-writer')).writeSevenZip(source, output, job);
  return (await import('./tar/write/tar-writer')).createTar(type, source, output, job);
}
