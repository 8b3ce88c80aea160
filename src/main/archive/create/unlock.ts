import type { Archive, Entry } from '../archive';
import { ProblemError, problemOf } from '../errors';
import { collect } from '../io/chunks';

/** The archive's password, if it has one. It is asked for now if nothing has needed it yet. */
export async function unlock(archive: Archive, signal: AbortSignal | undefined): Promise<string | undefined> {
  const isLocked = (entry: Entry): boolean => entry.encrypted && entry.type !== 'directory';
  const locked = (await archive.scan({ signal })).filter(isLocked);
  for (const entry of locked) {
    if (archive.password !== undefined) break;
    try {
      await collect(entry.open(signal), 0);
    } catch (error) {
      // Damage is for the job itself to report, entry by entry.
      const { code } = problemOf(error);
      if (code === 'cancelled' || code === 'password-needed' || code === 'wrong-password') {
        throw new ProblemError({ code, path: archive.info.path });
      }
    }
  }
  return archive.password;
}
