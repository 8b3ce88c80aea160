import { NO_BYTES } from '../../../io/chunks';
import { type InputItem, permissionsOf } from '../../../create/items';
import { FLAG, METHOD } from '../record';
import { aesField } from './aes';
import { encodeField, type HeaderFields } from './headers';

/** How an item's contents were stored. */
export interface Packing {
  readonly method: number;
  readonly encrypted: boolean;
  readonly crc32: number;
  readonly size: number;
  readonly packedSize: number;
}

const MADE_ON_UNIX = (3 << 8) | 63;
const DEFLATE_VERSION = 20;
const AES_VERSION = 51;
const FILE_KINDS: Readonly<Record<InputItem['type'], number>> = {
  file: 0o100000,
  directory: 0o040000,
  symlink: 0o120000,
};
const DOS_FOLDER = 0x10;
const FIRST_DOS_TIME = new Date(1980, 0, 1).getTime();
const LAST_DOS_TIME = new Date(2107, 11, 31, 23, 59, 58).getTime();
const MS_FROM_1601_TO_1970 = 11_644_473_600_000;

function dosTime(modified: number): number {
  const at = new Date(Math.min(Math.max(modified, FIRST_DOS_TIME), LAST_DOS_TIME));
  const date = ((at.getFullYear() - 1980) << 9) | ((at.getMonth() + 1) << 5) | at.getDate();
  return date * 0x10000 + ((at.getHours() << 11) | (at.getMinutes() << 5) | (at.getSeconds() >> 1));
}

function unixTimeField(seconds: number): Buffer {
  const data = Buffer.allocUnsafe(5);
  data.writeUInt8(1, 0); // Only the time of modification follows.
  data.writeUInt32LE(seconds >>> 0, 1);
  return encodeField(0x5455, data);
}

function windowsTimeField(modified: number): Buffer {
  const ticks = BigInt(Math.max(0, Math.floor(modified) + MS_FROM_1601_TO_1970)) * 10_000n;
  const times = Buffer.alloc(24);
  for (let at = 0; at < times.length; at += 8) times.writeBigUInt64LE(ticks, at);
  return encodeField(0x000a, Buffer.concat([Buffer.alloc(4), encodeField(1, times)]));
}

/** The DOS time is local and even. The Unix field is exact, but readers agree on it only up to 2038. */
function timeField(modified: number): Buffer {
  const seconds = Math.floor(modified / 1000);
  if (seconds >= 0 && seconds < 2 ** 31) return unixTimeField(seconds);
  const unsigned = seconds > 0 && seconds < 2 ** 32 ? unixTimeField(seconds) : NO_BYTES;
  return Buffer.concat([windowsTimeField(modified), unsigned]);
}

export function describe(
  item: InputItem,
  { method, encrypted, crc32, size, packedSize }: Packing,
): HeaderFields {
  const modified = item.modified ?? Date.now();
  const isFolder = item.type === 'directory';
  return {
    madeBy: MADE_ON_UNIX,
    versionNeeded: encrypted ? AES_VERSION : DEFLATE_VERSION,
    flags: FLAG.utf8 | (encrypted ? FLAG.encrypted : 0),
    method: encrypted ? METHOD.aes : method,
    dosTime: dosTime(modified),
    crc32: encrypted ? 0 : crc32,
    packedSize,
    size,
    name: Buffer.from(isFolder ? `${item.path}/` : item.path),
    extra: encrypted ? Buffer.concat([timeField(modified), aesField(method)]) : timeField(modified),
    comment: NO_BYTES,
    internalAttributes: 0,
    externalAttributes: (FILE_KINDS[item.type] | permissionsOf(item)) * 0x10000 + (isFolder ? DOS_FOLDER : 0),
  };
}
