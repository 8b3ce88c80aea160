import { Header, type HeaderData, Pax } from 'tar/core/raw';
import { type InputItem, permissionsOf } from '../../../create/items';
import { padded, BLOCK } from '../signature';
import { plainHeader } from './plain-header';

export const END_OF_TAR: Buffer = Buffer.alloc(2 * BLOCK);

/** The zeros that fill the last block of a body. */
export function paddingFor(size: number): Buffer {
  return END_OF_TAR.subarray(0, padded(size) - size);
}

const secondsOf = ({ modified }: InputItem): number => Math.floor((modified ?? Date.now()) / 1000);

function encode(item: InputItem, fields: HeaderData): Buffer {
  const data = {
    path: item.path,
    mode: permissionsOf(item),
    uid: 0,
    gid: 0,
    ...item.owner,
    size: 0,
    mtime: new Date(secondsOf(item) * 1000),
    ...fields,
  };
  const block = Buffer.allocUnsafe(BLOCK).fill(0);
  const needsPax = new Header(data).encode(block);
  return needsPax ? Buffer.concat([new Pax(data).encode(), block]) : block;
}

function encodePlainly(item: InputItem, path: string, flag: '0' | '5', size: number): Buffer | undefined {
  const { uid = 0, gid = 0, uname, gname } = item.owner ?? {};
  if (uname || gname) return undefined;
  return plainHeader({ path, flag, mode: permissionsOf(item), uid, gid, size, seconds: secondsOf(item) });
}

export function fileHeader(item: InputItem, size: number): Buffer {
  return encodePlainly(item, item.path, '0', size) ?? encode(item, { type: 'File', size });
}

export function folderHeader(item: InputItem): Buffer {
  const path = `${item.path}/`;
  return encodePlainly(item, path, '5', 0) ?? encode(item, { type: 'Directory', path });
}

export function linkHeader(item: InputItem, type: 'Link' | 'SymbolicLink', linkpath: string): Buffer {
  return encode(item, { type, linkpath });
}
