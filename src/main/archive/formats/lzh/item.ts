import { failure } from '../../errors';
import type { Source } from '../../io/source';
import { typeOfMode } from '../../reading/base-entry';
import type { ListedItem } from '../listed/item';
import { readStored } from '../listed/stored';
import { AdaptiveSymbols } from './adaptive-symbols';
import { BitReader } from './bits';
import { crc16 } from './crc16';
import { expand } from './expand';
import type { LzhHeader } from './header';
import { StaticSymbols } from './static-symbols';

// lh4 only ever uses half of its window.
const WINDOW_BITS: Readonly<Record<string, number>> = { lh4: 13, lh5: 13, lh6: 15, lh7: 16 };

function decode(packed: Iterable<Buffer>, { method, size }: LzhHeader): Iterable<Buffer> {
  if (method === 'lh0' || method === 'lz4') return packed;
  if (method === 'lh1') return expand(new AdaptiveSymbols(new BitReader(packed)), size);
  const windowBits = WINDOW_BITS[method];
  if (windowBits === undefined) throw failure('unsupported-method', { detail: method });
  return expand(new StaticSymbols(new BitReader(packed), windowBits), size);
}

function* readContents(source: Source, header: LzhHeader): Generator<Buffer> {
  let crc = 0;
  for (const chunk of decode(readStored(source, header.dataStart, header.packedSize), header)) {
    crc = crc16(chunk, crc);
    yield chunk;
  }
  if (crc !== header.crc) throw failure('bad-checksum');
}

const joinPath = (...parts: (string | undefined)[]): string =>
  parts.reduce<string>(
    (path, part = '') => (/[^/]$/.test(path) && part ? `${path}/${part}` : path + part),
    '',
  );

export function itemOf(source: Source, header: LzhHeader): ListedItem {
  const { unicodeFolder, unicodeName, method, mode, size, system } = header;
  const name = joinPath(unicodeFolder ? '' : header.folder, unicodeName ? '' : header.name);
  // A link is stored as a folder named "name|target".
  const bar = typeOfMode(mode ?? 0) === 'symlink' && method === 'lhd' ? name.indexOf('|') : -1;
  const isFolder = size === 0 && (method === 'lhd' || (header.folder + header.name).endsWith('/'));
  return {
    rawName: bar < 0 ? name : name.slice(0, bar),
    toPath: (decoded) =>
      joinPath(unicodeFolder, system === 'U' ? decoded : decoded.replaceAll('\\', '/'), unicodeName),
    symlinkTo: bar < 0 ? undefined : name.slice(bar + 1),
    maker: system === 'U' ? 'unix' : system === 'm' ? 'mac' : 'windows',
    type: bar >= 0 ? 'symlink' : isFolder ? 'directory' : 'file',
    size,
    packedSize: header.packedSize,
    modified: header.modified,
    mode: mode ? mode & 0o7777 : undefined,
    method: method === 'lhd' ? undefined : method,
    read: () => readContents(source, header),
  };
}
