import { basename, dirname, join } from 'node:path';
import { HEAD_LENGTH, looksLikeArchive, tar } from '../formats/table';
import { peekAt } from '../io/source';
import { singleVolume, type VolumeSet } from './by-name';
import { endsInItself, isBlank, isLoneRar, isProgram, isRar } from '../formats/volume-marks';

/** `split -n` makes pieces that differ by a few bytes. */
const SIZE_SLACK = 64;

interface Piece {
  readonly size: number;
  /** Its first bytes, which whole files of one kind share. */
  readonly signature: string;
  readonly startsBlank: boolean;
  readonly startsArchive: boolean;
  readonly isWhole: boolean | undefined;
  /** Any piece of a tar may begin with a header, or with an archive that the tar holds. */
  readonly isTar: boolean;
  readonly isRarVolume: boolean;
  readonly isProgram: boolean;
}

const inspect = (path: string): Piece =>
  peekAt(path, (source) => {
    const head = source.read(0, HEAD_LENGTH);
    return {
      size: source.size,
      signature: head.toString('latin1', 0, 4),
      startsBlank: isBlank(head),
      startsArchive: looksLikeArchive(head),
      isWhole: endsInItself(source),
      isTar: tar.recognises(head),
      isRarVolume: isRar(head) && !isLoneRar(head),
      isProgram: isProgram(head),
    };
  });

function isContinuedBy(first: Piece, second: Piece): boolean {
  if (first.isRarVolume) return second.isRarVolume;
  if (second.isWhole && !second.isTar) return false;
  // The zeros that fill a tar's last record may make a piece of their own.
  if (first.isWhole) return first.isTar && second.startsBlank && second.size <= first.size + SIZE_SLACK;
  const startsAnew = second.startsArchive || (second.signature === first.signature && !second.startsBlank);
  return first.isWhole === false || (!startsAnew && second.size <= first.size + SIZE_SLACK);
}

/** How many of the parts are pieces of the file that the first one begins. */
function countPieces({ parts, gap }: VolumeSet, first: Piece): number {
  const [, second] = parts;
  if (second === undefined || !isContinuedBy(first, inspect(second))) return 1;
  // Only the last piece is short, so what lies past a gap after it belongs to something else.
  const beforeGap = gap && parts[gap.after - 1];
  return beforeGap && inspect(beforeGap).size < first.size - SIZE_SLACK ? gap.after : parts.length;
}

/** 7-Zip joins pieces only if they count from ".001". */
const aliasesOf = (parts: readonly string[]): string[] | undefined =>
  parts[0]?.endsWith('.001') ? undefined : parts.map((_, at) => `pieces.${String(at + 1).padStart(3, '0')}`);

/** Checks a set that is only a run of names against what its files hold. */
export function confirmPieces(path: string, set: VolumeSet): VolumeSet {
  if (set.gap?.after === 0) {
    const own = inspect(path);
    const previous = set.parts[set.parts.indexOf(path) - 1];
    const continuesTar = own.isTar && previous !== undefined && !inspect(previous).startsArchive;
    const isLoneStart =
      (own.startsArchive || own.isProgram) && own.isWhole !== false && !own.isRarVolume && !continuesTar;
    return isLoneStart ? singleVolume(path) : set;
  }

  const first = inspect(set.first);
  const count = countPieces(set, first);
  const parts = set.parts.slice(0, count);
  if (!parts.includes(path) || (count === 1 && (first.isWhole ?? set.parts.length > 1)))
    return singleVolume(path);
  // `split -d` counts from 00, so a set that begins with 01 and with no archive lacks that piece.
  if (!first.startsArchive && /(?:\D|bz2|lz4)01$/.test(set.first) && !first.isProgram) {
    const name = basename(set.first).replace(/1$/, '0');
    return { ...set, first: join(dirname(path), name), gap: { name, after: 0 } };
  }
  const gap = set.gap && set.gap.after < count ? set.gap : undefined;
  const next = count === set.parts.length ? set.next : undefined;
  return { ...set, parts, gap, next, aliases: first.isRarVolume ? undefined : aliasesOf(parts) };
}
