import type { Problem } from '../../../../shared/problem';
import type { Archive } from '../../archive';
import { problemOf } from '../../errors';
import { CHUNK_SIZE } from '../../io/range';
import type { Source } from '../../io/source';
import type { Opening } from '../../reading/base-archive';
import type { FileType } from '../format';
import { ListedArchive } from '../listed/archive';
import type { ListedItem } from '../listed/item';
import { readHeader, type LzhHeader } from './header';
import { itemOf } from './item';

const METHOD = /-l[hz][0-9ds]-/;
/** The method is a header's third to seventh byte. */
const METHOD_AT = 2;
const METHOD_END = 7;

/** Where the next thing that looks like a header starts, from `start` on. */
function findHeader(source: Source, start: number): number | undefined {
  for (let at = start, step = 4096; at < source.size; at += step, step = Math.min(2 * step, CHUNK_SIZE)) {
    const found = source
      .read(at + METHOD_AT, step + METHOD_END)
      .toString('latin1')
      .search(METHOD);
    if (found >= 0) return at + found;
  }
  return undefined;
}

/** A zero ends the archive, unless it is the first byte of a header. */
function isEnd(source: Source, at: number): boolean {
  const ahead = source.read(at, METHOD_END);
  return ahead[0] === 0 && !METHOD.test(ahead.toString('latin1', METHOD_AT));
}

function* readItems(source: Source, noteDamage: (problem: Problem) => void): Generator<ListedItem> {
  for (let at: number | undefined = 0; at !== undefined;) {
    // Zeros with more headers behind them are a damaged stretch, not the end.
    if (isEnd(source, at) && findHeader(source, at) === undefined) return;
    let header: LzhHeader;
    try {
      header = readHeader(source, at);
    } catch (error) {
      const problem = problemOf(error);
      if (problem.code !== 'damaged' && problem.code !== 'truncated') throw error;
      noteDamage(problem);
      at = findHeader(source, at + 1);
      continue;
    }
    yield itemOf(source, header);
    at = header.dataStart + header.packedSize;
    // LArc, whose methods these are, writes no end mark.
    if (at === source.size && header.method.startsWith('lz')) return;
  }
}

export function openLzh(opening: Opening, format: FileType): Archive {
  return new ListedArchive(opening, format, (noteDamage) => readItems(opening.source, noteDamage));
}
