import type { Problem } from '../../../../shared/problem';
import type { Archive } from '../../archive';
import { problemOf } from '../../errors';
import { CHUNK_SIZE } from '../../io/range';
import type { Source } from '../../io/source';
import type { OpenContext } from '../../reading/base-archive';
import type { Findings } from '../../reading/findings';
import type { FileType } from '../format';
import { accountForStub } from '../known-bytes';
import { startsAsStub } from '../stub';
import { ListedArchive } from '../listed/archive';
import type { ListedItem } from '../listed/item';
import { readHeader, type LzhHeader } from './header';
import { itemOf } from './item';

const METHOD = /-l[hz][0-9ds]-/;
/** The method is a header's third to seventh byte. */
const METHOD_AT = 2;
const METHOD_END = 7;
const MACBINARY_HEADER_LENGTH = 128;

/** Where the next thing that looks like a header starts, from `start` on. */
function findHeader(source: Source, start: number, end: number = source.size): number | undefined {
  for (
    let at = start, step = 4096;
    at < Math.min(end, source.size);
    at += step, step = Math.min(2 * step, CHUNK_SIZE)
  ) {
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

/** The header at `at`, or what is wrong with it. */
function tryHeader(source: Source, at: number): LzhHeader | Problem {
  try {
    return readHeader(source, at);
  } catch (error) {
    const problem = problemOf(error);
    if (problem.code !== 'damaged' && problem.code !== 'truncated') throw error;
    return problem;
  }
}

function* readItems(
  { source, typeByName }: OpenContext,
  start: number,
  findings: Findings,
): Generator<ListedItem> {
  // In a file named as an LHA archive, bytes before the first valid header are a member with a damaged
  // header.
  const isWrapped = start === MACBINARY_HEADER_LENGTH || startsAsStub(source.read(0, 8));
  if (start > 0 && typeByName === 'lzh' && !isWrapped) findings.noteDamage({ code: 'bad-header' });
  accountForStub(source, findings.ledger, start);
  for (let at: number | undefined = start; at !== undefined;) {
    // Zeros with more headers behind them are a damaged stretch, not the end.
    if (isEnd(source, at) && findHeader(source, at) === undefined) return findings.ledger.account(at, at + 1);
    const header = tryHeader(source, at);
    if ('code' in header) {
      findings.noteDamage(header);
      at = findHeader(source, at + 1);
      continue;
    }
    yield itemOf(source, header);
    const end = header.dataStart + header.packedSize;
    findings.ledger.account(at, end);
    // LArc, whose methods start with "lz", writes no end mark.
    if (end === source.size) return header.method.startsWith('lz') ? undefined : findings.noteMissingEnd();
    at = end;
  }
}

function findSoundHeader(source: Source, start: number, end: number): number | undefined {
  for (let at = findHeader(source, start, end); at !== undefined; at = findHeader(source, at + 1, end)) {
    if (!('code' in tryHeader(source, at))) return at;
  }
  return undefined;
}

/** Where an LHA archive starts within the first `limit` bytes, as in a self-extractor. */
export function findLzh(source: Source, limit: number): number | undefined {
  const first = findSoundHeader(source, 0, limit);
  // The Amiga self-extractor keeps its own help text in a small archive before the real one.
  const isHelpText = first !== undefined && source.read(0, first).includes('LhASFX V');
  return isHelpText ? findSoundHeader(source, first + 1, limit) : first;
}

export function openLzh(context: OpenContext, format: FileType, start: number = 0): Archive {
  return new ListedArchive(context, format, (findings) => readItems(context, start, findings));
}
