// Installers and self-extractors: a stream that follows a script, a program or some other header.
import type { Archive } from '../../archive';
import { throwIfCancelled } from '../../errors';
import type { OpenContext } from '../../reading/base-archive';
import { MAGIC } from '../compressed/signatures';
import { compressionOf, compressions } from '../compressions';
import { isCpioHeader } from '../cpio/signature';
import type { FileType } from '../format';
import { startsAsScript, startsAsStub } from '../stub';
import { isTarHeader } from '../tar/signature';
import { StreamArchive } from './archive';
import { loneFile } from './lone-file';
import { payloadOrClose, PEEK_LENGTH, streamAt } from './payload';
import type { Stream } from './stream';

/** As far as 7-Zip searches for the formats that it reads. */
export const LONGEST_STUB = 8 * 1024 * 1024;
/** Trying an offset may start a process, and a program may contain many false signatures. */
const MOST_TRIES = 32;
/** Compressed data has a zero byte long before this. */
const LONGEST_WITHOUT_ZERO = 16 * 1024;

const SIGNATURES: readonly (readonly [magic: string, offset: number])[] = [
  ['ustar', 257],
  ['07070', 0],
  [MAGIC.legacyLz4, 0],
  ...compressions.flatMap(({ magic }) => (magic ? [[magic, 0] as const] : [])),
];

function positionsOf(text: string, bytes: Buffer, from: number = 0): number[] {
  const positions: number[] = [];
  for (
    let at = from - 1;
    (at = bytes.indexOf(text, at + 1, 'latin1')) >= 0 && positions.length < LONGEST_WITHOUT_ZERO;
  )
    positions.push(at);
  return positions;
}

/** Opens the payload that begins on one of the last lines of a script's text. It needs no signature there. */
export function openAfterScript(context: OpenContext, format: FileType): Promise<Archive | undefined> {
  const bytes = context.source.read(0, LONGEST_STUB);
  const text = bytes.subarray(0, bytes.includes(0) ? bytes.indexOf(0) : bytes.length);
  const lineEnds = positionsOf('\n', text, Math.max(0, text.length - LONGEST_WITHOUT_ZERO));
  return openFirstOf(
    context,
    format,
    lineEnds.map((at) => at + 1),
  );
}

/** Opens the first payload whose signature lies before `limit`. */
export function openBySignature(
  context: OpenContext,
  format: FileType,
  limit: number,
): Promise<Archive | undefined> {
  const bytes = context.source.read(0, limit);
  const starts = SIGNATURES.flatMap(([magic, offset]) =>
    positionsOf(magic, bytes, offset + 1).map((at) => at - offset),
  );
  return openFirstOf(
    context,
    format,
    starts.sort((a, b) => a - b),
  );
}

async function openFirstOf(
  context: OpenContext,
  { id }: FileType,
  starts: readonly number[],
): Promise<Archive | undefined> {
  const { source, options } = context;
  const head = source.read(0, PEEK_LENGTH);
  const isLikely = (start: number): boolean => {
    const bytes = source.read(start, PEEK_LENGTH);
    return isTarHeader(bytes) || isCpioHeader(bytes) || compressionOf(bytes) !== undefined;
  };
  for (const start of starts.filter(isLikely).slice(0, MOST_TRIES)) {
    const stream = streamAt(source, start);
    const { compression } = stream;
    const found = await payloadOrClose(stream, options.signal);
    const payload =
      found ?? (compression && { type: compression, stream, container: loneFile(context, compression) });
    if (!payload) continue;
    // Any file may hold a small stream somewhere. Only a stub with a tar or cpio is sure to be its wrapper.
    const isSure = found && startsAsStub(head);
    if (isSure || (await fillsMostOfFile(payload.stream, startsAsScript(head) ? start : 0, options.signal)))
      return new StreamArchive(context, { ...payload, type: { id, label: payload.type.label } });
    await payload.stream.close();
  }
  return undefined;
}

/** Whether the stream is sound, and longer than all else that lies after `from`. */
async function fillsMostOfFile(
  stream: Stream,
  from: number,
  signal: AbortSignal | undefined,
): Promise<boolean> {
  const isMost = (end: number): boolean => end - stream.start > (stream.source.size - from) / 2;
  if (!isMost(stream.source.size)) return false;
  const reader = stream.open(signal ?? new AbortController().signal);
  await reader.drain().catch(() => undefined);
  await reader.close();
  throwIfCancelled(signal);
  return isMost(stream.endFor(reader) ?? 0);
}
