import type { Archive } from '../../archive';
import type { Opening } from '../../reading/base-archive';
import type { FileType } from '../format';
import { StreamArchive } from '../stream/archive';
import { Stream } from '../stream/stream';
import { arContainer } from './members';

export function openAr(opening: Opening, format: FileType): Archive {
  const stream = new Stream(opening.source, 0, undefined);
  return new StreamArchive(opening, { type: format, stream, container: arContainer });
}
