import type { Archive } from '../../archive';
import type { OpenContext } from '../../reading/base-archive';
import { brotli, compressions, tarTypeOf } from '../compressions';
import { cpioContainer } from '../cpio/members';
import { cpioType } from '../cpio/signature';
import type { FileType } from '../format';
import { tarContainer } from '../tar/members';
import { StreamArchive } from './archive';
import { SHORTEST_MEMBER } from './ending';
import { loneFile } from './lone-file';
import { headOf, payloadIn, payloadOrClose } from './payload';
import { Stream } from './stream';

/** Opens a tar or cpio, or a compressed file as whichever of them it holds, or else as one file. */
export async function openStream(context: OpenContext, format: FileType): Promise<Archive> {
  const compression = compressions.find(({ id }) => id === format.id);
  const stream = new Stream(context.source, 0, compression);
  if (!compression) {
    const container = format.id === cpioType.id ? cpioContainer : tarContainer;
    return new StreamArchive(context, { type: format, stream, container });
  }

  const payload = await payloadIn(stream, context.options.signal);
  if (payload) return new StreamArchive(context, payload);
  // Of an empty tar, and one that is damaged from the start, only the name tells.
  const head = await headOf(stream, context.options.signal);
  const isBlank = !head || (head.length > 0 && head.every((byte) => byte === 0));
  return new StreamArchive(
    context,
    isBlank && context.typeByName?.startsWith('tar')
      ? { type: tarTypeOf(compression), stream, container: tarContainer }
      : { type: format, stream, container: loneFile(context, format) },
  );
}

/** With no signature to go by, a file is Brotli if it decodes to a tar or cpio, or decodes and is named so. */
export async function openBrotli(context: OpenContext, format: FileType): Promise<Archive | undefined> {
  const { source, typeByName, options } = context;
  const stream = new Stream(source, 0, brotli);
  if (typeByName !== brotli.id && typeByName !== tarTypeOf(brotli).id) {
    const payload = await payloadOrClose(stream, options.signal);
    return payload && new StreamArchive(context, payload);
  }
  const head = await headOf(stream, options.signal);
  await stream.close();
  // One byte can be a whole, empty stream, so many a file begins with one by chance.
  const isBrotli = head !== undefined && (head.length > 0 || source.size < SHORTEST_MEMBER);
  return isBrotli ? openStream(context, format) : undefined;
}
