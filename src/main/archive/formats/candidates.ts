import { failure } from '../errors';
import { startsWith } from '../io/chunks';
import type { OpenContext } from '../reading/base-archive';
import { foreignFormatOf } from './foreign-formats';
import type { Format } from './format';
import { startsAsScript } from './stub';
import { brotli, formats, other, script, tar, zip } from './table';

const DMG_TRAILER_LENGTH = 512;

/** The formats to try on a file, in order. Throws on reaching one that Valise does not read. */
export function* candidates(head: Buffer, { typeByName, source }: OpenContext): Generator<Format> {
  // An empty tar is only zeros, and so is a failed download: here the name must decide.
  const hasSizeOfEmptyTar = source.size >= 1024 && source.size <= 10_240;
  if (typeByName === tar.id && hasSizeOfEmptyTar && head.every((byte) => byte === 0)) yield tar;
  // A disk image from macOS begins with its first block, which may look like a compressed file.
  const isDmg = startsWith(source.read(source.size - DMG_TRAILER_LENGTH, 12), 'koly\0\0\0\x04\0\0\x02\0');
  const recognised = formats.filter((format) => format.recognises(head));
  yield* isDmg && recognised.some(({ id }) => id === 'bz2' || id === 'xz')
    ? [other, ...recognised]
    : recognised;

  // Stop at a known but unsupported format. Searching it could find a stored inner archive and mistake that
  // for the whole.
  const foreign = foreignFormatOf(head);
  if (foreign) throw failure('foreign-format', { detail: foreign });

  // Brotli also stores incompressible data verbatim, so it is tried before the search for an embedded
  // archive.
  const isNamedBrotli = typeByName === brotli.id || typeByName === `tar.${brotli.id}`;
  if (isNamedBrotli) yield brotli;
  if (startsAsScript(head)) yield script;
  // A zip may follow anything, and programs hold archives of every kind.
  if (!recognised.includes(zip)) yield zip;
  yield other;
  if (!isNamedBrotli) yield brotli;
}
