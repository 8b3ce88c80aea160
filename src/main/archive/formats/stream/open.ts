import type { Archive } from '../../archive';
import type { Opening } from '../../reading/base-archive';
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
export async function openStream(opening: Opening, format: FileType): Promise<Archive> {
  const compression = compressions.find(({ id }) => id === format.id);
  const stream = new Stream(opening.source, 0, compression);
  if (!compression) {
    const container = format.id === cpioType.id ? cpioContainer : tarContainer;
    return new StreamArchive(opening, { type: format, stream, container });
  }

  const payload = await payloadIn(stream, opening.options.signal);
  if (payload) return new StreamArchive(opening, payload);
  // Of an empty tar, and one that is damaged from the start, only the name tells.
  const head = await headOf(stream, opening.options.signal);
  const isBlank = !head || (head.length > 0 && head.every((byte) => byte === 0));
  return new StreamArchive(
    opening,
    isBlank && opening.typeByName?.startsWith('tar')
      ? { type: tarTypeOf(compression), stream, container: tarContainer }
      : { type: format, stream, container: loneFile(opening, format) },
  );
}

/** With no signature to go by, a file is Brotli if it decodes to a tar or cpio, or decodes and is named so. */
export async function openBrotli(opening: Opening, format: FileType): Promise<Archive | undefined> {
  const { source, typeByName, options } = opening;
  const stream = new Stream(source, 0, brotli);
  if (typeByName !== brotli.id && typeByName !== tarTypeOf(brotli).id) {
    const payload = await payloadOrClose(stream, options.signal);
    return payload && new StreamArchive(opening, payload);
  }
  const head = await headOf(stream, options.signal);
  await stream.close();
  // One byte can be a whole, empty stream, so many a file begins with one by chance.
  const isBrotli = head !== undefined && (head.length > 0 || source.size < SHORTEST_MEMBER);
  return isBrotli ? openStream(opening, format) : undefined;
}
