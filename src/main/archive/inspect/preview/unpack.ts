// A lone compressed file, such as changelog.gz, is previewed as what it holds.
import { failure } from '../../errors';
import { brotli, compressionOf } from '../../formats/compressions';
import { fileTypeOfName } from '../../formats/file-types';
import type { Compression } from '../../formats/format';
import type { Chunks } from '../../io/chunks';
import { writeScratchFile } from '../../io/scratch-file';
import { Source } from '../../io/source';

const MIB = 1024 * 1024;
/** Decoders read by position, so this much is copied to disk. It holds all the text that is ever shown. */
const MAX_PACKED_BYTES = 32 * MIB;
/** A picture or a film is read to its end, which a small file can put very far away. */
const MAX_UNPACKED_BYTES = 256 * MIB;

/** Nothing for a compressed tar, which opens like a folder instead. */
export function loneCompressionOf(path: string, head: Buffer): Compression | undefined {
  const named = fileTypeOfName(path)?.id;
  if (named?.startsWith('tar')) return undefined;
  return compressionOf(head) ?? (named === brotli.id ? brotli : undefined);
}

/** Decodes no further than is read. */
export async function* unpack(compression: Compression, packed: Chunks, signal?: AbortSignal): Chunks {
  let packedBytes = 0;
  async function* beginning(): Chunks {
    for await (const chunk of packed) {
      yield chunk;
      if ((packedBytes += chunk.length) > MAX_PACKED_BYTES) return;
    }
  }
  const copy = await writeScratchFile(beginning());
  const isCut = packedBytes > MAX_PACKED_BYTES;
  let source: Source | undefined;
  try {
    source = new Source([copy.path]);
    let unpackedBytes = 0;
    for await (const chunk of compression.decode(source, 0, signal ?? new AbortController().signal)) {
      signal?.throwIfAborted();
      if ((unpackedBytes += chunk.length) > MAX_UNPACKED_BYTES) throw failure('too-large-to-preview');
      yield chunk;
    }
    if (isCut) throw failure('too-large-to-preview');
  } catch (error) {
    throw isCut && !signal?.aborted ? failure('too-large-to-preview') : error;
  } finally {
    source?.close();
    await copy.remove();
  }
}
