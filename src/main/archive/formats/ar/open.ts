import type { Archive } from '../../archive';
import type { OpenContext } from '../../reading/base-archive';
import type { FileType } from '../format';
import { StreamArchive } from '../stream/archive';
import { Stream } from '../stream/stream';
import { arContainer } from './members';

export function openAr(context: OpenContext, format: FileType): Archive {
  const stream = new Stream(context.source, 0, undefined);
  return new StreamArchive(context, { type: format, stream, container: arContainer });
}
