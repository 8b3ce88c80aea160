import type { EntryFacts } from '../../../shared/entry';
import type { WriteJob } from './job';

/**
 * Whether an item can go into a 7z. If not, the job says so. On Windows, 7-Zip would store a junction
 * or a folder link as an empty folder, and a file link as a record that comes out as a file elsewhere.
 */
export function fitsInSevenZip({ type, path }: Pick<EntryFacts, 'type' | 'path'>, job: WriteJob): boolean {
  if (type !== 'symlink' || process.platform !== 'win32') return true;
  job.notices.push({ code: 'link-left-out-of-7z', path });
  return false;
}
