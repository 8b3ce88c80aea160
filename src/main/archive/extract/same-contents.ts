import { crc32 } from 'node:zlib';
import { throwIfCancelled } from '../errors';
import { Pacer } from '../io/pacer';
import { CHUNK_SIZE } from '../io/range';
import { Source } from '../io/source';

export type Contents = { readonly file: string } | { readonly crc32: number };

/** Whether a file holds these contents, given that the sizes agree. One that cannot be read does not. */
export async function holdsContents(path: string, contents: Contents, signal: AbortSignal): Promise<boolean> {
  const pacer = new Pacer();
  let own: Source | undefined;
  let other: Source | undefined;
  try {
    own = new Source([path]);
    other = 'file' in contents ? new Source([contents.file]) : undefined;
    let checksum = 0;
    for (let at = 0; at < own.size; at += CHUNK_SIZE) {
      const chunk = own.read(at, CHUNK_SIZE);
      if (!other) checksum = crc32(chunk, checksum);
      else if (!chunk.equals(other.read(at, CHUNK_SIZE))) return false;
      if (pacer.isDue()) await pacer.rest();
      throwIfCancelled(signal);
    }
    return 'file' in contents || checksum === contents.crc32;
  } catch {
    throwIfCancelled(signal);
    return false;
  } finally {
    own?.close();
    other?.close();
  }
}
