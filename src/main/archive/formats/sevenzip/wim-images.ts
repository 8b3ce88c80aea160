import type { Source } from '../../io/source';
import type { Fields } from './item';

const IMAGE_COUNT_AT = 44;

/** Where a WIM's header no longer leads to its images, 7-Zip lists a made-up file and calls that sound. */
export function lostItsImages(fields: Fields, source: Source): boolean {
  if (fields.get('Type') !== 'wim' || fields.get('Images') !== '0' || fields.get('Volume') !== '1')
    return false;
  return source.read(Number(fields.get('Offset') ?? 0) + IMAGE_COUNT_AT, 4).some((byte) => byte !== 0);
}
