import { Header, type HeaderData, Pax } from 'tar/core/raw';
import { type InputItem, permissionsOf } from '../../../create/items';
import { padded, BLOCK } from '../signature';

export const END_OF_TAR: Buffer = Buffer.alloc(2 * BLOCK);

/** The zeros that fill the last block of a body. */
export function paddingFor(size: number): Buffer {
  return END_OF_TAR.subarray(0, padded(size) - size);
}

function encode(item: InputItem, fields: HeaderData): Buffer {
  const data = {
    path: item.path,
    mode: permissionsOf(item),
    uid: 0,
    gid: 0,
    ...item.owner,
    size: 0,
    mtime: new Date(Math.floor((item.modified ?? Date.now()) / 1000) * 1000),
    ...fields,
  };
  const block = Buffer.allocUnsafe(BLOCK).fill(0);
  const needsPax = new Header(data).encode(block);
  return needsPax ? Buffer.concat([new Pax(data).encode(), block]) : block;
}

export function fileHeader(item: InputItem, size: number): Buffer {
  return encode(item, { type: 'File', size });
}

export function folderHeader(item: InputItem): Buffer {
  return encode(item, { type: 'Directory', path: `${item.path}/` });
}

export function linkHeader(item: InputItem, type: 'Link' | 'SymbolicLink', linkpath: string): Buffer {
  return encode(item, { type, linkpath });
}
