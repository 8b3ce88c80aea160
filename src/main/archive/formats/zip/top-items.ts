import type { Source } from '../../io/source';
import { isInMacFolder } from '../../reading/mac-metadata';
import { cleanPath } from '../../reading/paths';
import { DirectoryCursor } from './directory';
import type { EndRecord } from './end-record';
import { CENTRAL_HEADER_LENGTH, uint16At } from './record';

const FOLDER_PREFIX = /^[./]*[^/\\]+[/\\]/;

function hasPrefix(block: Buffer, start: number, prefix: string): boolean {
  for (let at = 0; at < prefix.length; at++) if (block[start + at] !== prefix.charCodeAt(at)) return false;
  return true;
}

/**
 * Whether the stored names show more than one item at the top. It compares bytes and makes no entries, so
 * it takes a small part of a listing's time.
 */
export function hasSeveralTopItems(source: Source, end: EndRecord): boolean {
  const cursor = new DirectoryCursor(source, end);
  let top: string | undefined;
  let prefix: string | undefined;
  while (cursor.next()) {
    const start = cursor.start + CENTRAL_HEADER_LENGTH;
    const length = uint16At(cursor.block, cursor.start + 28);
    if (prefix && length >= prefix.length && hasPrefix(cursor.block, start, prefix)) continue;
    const name = cursor.block.toString('latin1', start, start + length);
    const [own = ''] = cleanPath(name.replaceAll('\\', '/')).path.split('/', 1);
    if (own === '' || isInMacFolder(own)) continue;
    if (own !== (top ??= own)) return true;
    prefix = FOLDER_PREFIX.exec(name)?.[0];
  }
  return false;
}
