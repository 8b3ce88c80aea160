import { throwIfCancelled } from '../../errors';
import type { Source } from '../../io/source';
import { compressedTwice } from '../compressed/twice';
import { compressionOf, tarTypeOf } from '../compressions';
import { cpioContainer } from '../cpio/members';
import { cpioType, isCpioHeader } from '../cpio/signature';
import type { FileType } from '../format';
import { tarContainer } from '../tar/members';
import { isTarHeader, tarType } from '../tar/signature';
import type { Container } from './member';
import { Stream } from './stream';

/** Enough to tell a tar, a cpio and each compression. */
export const PEEK_LENGTH = 1024;
const MOST_LAYERS = 4;

/** A stream and the container in it. Most files have one; a boot image or an installer may have several. */
export interface Payload {
  readonly type: Pick<FileType, 'id' | 'label'>;
  readonly stream: Stream;
  readonly container: Container;
}

/** The first decoded bytes, unless decoding fails this early. That is reported when the stream is read. */
export async function headOf(stream: Stream, signal: AbortSignal | undefined): Promise<Buffer | undefined> {
  const head = await stream.peek(PEEK_LENGTH, signal).catch(() => undefined);
  throwIfCancelled(signal);
  return head;
}

/** The tar or cpio that a stream holds, also under further layers of compression. */
export async function payloadIn(
  stream: Stream,
  signal: AbortSignal | undefined,
  layers: number = 1,
): Promise<Payload | undefined> {
  const { source, start, compression } = stream;
  const head = await headOf(stream, signal);
  if (!head) return undefined;
  if (isTarHeader(head))
    return { type: compression ? tarTypeOf(compression) : tarType, stream, container: tarContainer };
  if (isCpioHeader(head)) {
    const label = compression ? `${cpioType.label} + ${compression.label}` : cpioType.label;
    return { type: { id: cpioType.id, label }, stream, container: cpioContainer };
  }

  const inner = compressionOf(head);
  if (!compression || !inner || layers === MOST_LAYERS) return undefined;
  const payload = await payloadOrClose(
    new Stream(source, start, compressedTwice(compression, inner)),
    signal,
    layers + 1,
  );
  if (!payload) return undefined;
  await stream.close();
  // It does not pass for an ordinary compressed tar, which an edit would write back with one layer.
  return { ...payload, type: { id: compression.id, label: payload.type.label } };
}

/** The stream that begins at `start`, through the decoder that its first bytes call for. */
export function streamAt(source: Source, start: number): Stream {
  const head = source.read(start, PEEK_LENGTH);
  const compression = isTarHeader(head) ? undefined : compressionOf(head);
  return new Stream(source, start, compression);
}

/** Closes the stream unless it holds a payload. */
export async function payloadOrClose(
  stream: Stream,
  signal: AbortSignal | undefined,
  layers?: number,
): Promise<Payload | undefined> {
  const payload = await payloadIn(stream, signal, layers);
  if (!payload) await stream.close();
  return payload;
}
