// The messages of Linux's FUSE protocol, version 7.31, as far as a read-only file system needs them.
// Offsets are those of the structures in <linux/fuse.h>.
import { writevSync } from 'node:fs';
import type { Attributes } from './nodes';

export const OPCODE = {
  lookup: 1,
  forget: 2,
  getattr: 3,
  readlink: 5,
  open: 14,
  read: 15,
  statfs: 17,
  release: 18,
  init: 26,
  opendir: 27,
  readdir: 28,
  releasedir: 29,
  interrupt: 36,
  batchForget: 42,
} as const;

export const ROOT_INODE = 1;
/** More than any request that a read-only file system gets, and than the least that the kernel accepts. */
export const LONGEST_REQUEST = 64 * 1024;

const ASYNC_READ = 1 << 0;
const PARALLEL_DIROPS = 1 << 18;
const KEEP_CACHE = 1 << 1;
/** Nothing in a view ever changes. */
const VALID_SECONDS = 3600n;
/** Programs read in pieces of this size. */
const BLOCK_SIZE = 128 * 1024;

export interface Request {
  readonly opcode: number;
  /** What the reply quotes. */
  readonly id: bigint;
  readonly inode: number;
  /** Of the thread that asks. */
  readonly threadId: number;
  readonly body: Buffer;
}

export function parseRequest(bytes: Buffer): Request {
  return {
    opcode: bytes.readUInt32LE(4),
    id: bytes.readBigUInt64LE(8),
    inode: Number(bytes.readBigUInt64LE(16)),
    threadId: bytes.readUInt32LE(32),
    body: bytes.subarray(40),
  };
}

export const nameIn = ({ body }: Request): string => body.toString('utf8', 0, body.indexOf(0));
export const openFlagsIn = ({ body }: Request): number => body.readUInt32LE(0);
export const handleIn = ({ body }: Request): number => Number(body.readBigUInt64LE(0));
export const interruptedIn = ({ body }: Request): bigint => body.readBigUInt64LE(0);

export function rangeIn({ body }: Request): { position: number; length: number } {
  return { position: Number(body.readBigUInt64LE(8)), length: body.readUInt32LE(16) };
}

/** An error number, or the parts of the reply's body. */
export type Reply = number | readonly Buffer[];

/** False if nobody waits for it any more. */
export function sendReply(device: number, id: bigint, reply: Reply): boolean {
  const parts = typeof reply === 'number' ? [] : reply;
  const header = Buffer.allocUnsafe(16);
  header.writeUInt32LE(
    parts.reduce((sum, { length }) => sum + length, header.length),
    0,
  );
  header.writeInt32LE(typeof reply === 'number' ? -reply : 0, 4);
  header.writeBigUInt64LE(id, 8);
  try {
    return writevSync(device, [header, ...parts]) > 0;
  } catch {
    return false;
  }
}

export function initReply({ body }: Request): Reply {
  const reply = Buffer.alloc(64);
  reply.writeUInt32LE(7, 0); // major
  reply.writeUInt32LE(31, 4); // minor
  reply.writeUInt32LE(body.readUInt32LE(8), 8); // max_readahead, as offered
  // With reads in the background, a program that waits for one can still be killed.
  reply.writeUInt32LE(body.readUInt32LE(12) & (ASYNC_READ | PARALLEL_DIROPS), 12); // flags
  reply.writeUInt32LE(4096, 20); // max_write
  return [reply];
}

function attributeBytes(inode: number, { mode, size, modified }: Attributes): Buffer {
  const bytes = Buffer.alloc(88);
  const seconds = Math.floor(modified / 1000);
  bytes.writeBigUInt64LE(BigInt(inode), 0);
  bytes.writeBigUInt64LE(BigInt(size), 8);
  // With fewer blocks than its size needs, a file is taken to have holes.
  bytes.writeBigUInt64LE(BigInt(Math.ceil(size / 512)), 16);
  for (const time of [0, 1, 2]) {
    bytes.writeBigInt64LE(BigInt(seconds), 24 + 8 * time);
    bytes.writeUInt32LE(Math.floor((modified - seconds * 1000) * 1e6), 48 + 4 * time);
  }
  bytes.writeUInt32LE(mode, 60);
  bytes.writeUInt32LE(1, 64); // nlink
  bytes.writeUInt32LE(process.getuid?.() ?? 0, 68);
  bytes.writeUInt32LE(process.getgid?.() ?? 0, 72);
  bytes.writeUInt32LE(BLOCK_SIZE, 80);
  return bytes;
}

export function attributesReply(inode: number, attributes: Attributes): Reply {
  const head = Buffer.alloc(16);
  head.writeBigUInt64LE(VALID_SECONDS, 0);
  return [head, attributeBytes(inode, attributes)];
}

export function lookupReply(inode: number, attributes: Attributes): Reply {
  const head = Buffer.alloc(40);
  head.writeBigUInt64LE(BigInt(inode), 0);
  head.writeBigUInt64LE(VALID_SECONDS, 16); // of the name
  head.writeBigUInt64LE(VALID_SECONDS, 24); // of the attributes
  return [head, attributeBytes(inode, attributes)];
}

export function openReply(handle: number, keepsCache: boolean): Reply {
  const reply = Buffer.alloc(16);
  reply.writeBigUInt64LE(BigInt(handle), 0);
  reply.writeUInt32LE(keepsCache ? KEEP_CACHE : 0, 8);
  return [reply];
}

export function statfsReply(): Reply {
  const reply = Buffer.alloc(80);
  reply.writeUInt32LE(BLOCK_SIZE, 40);
  reply.writeUInt32LE(255, 44); // the longest name
  return [reply];
}

/** One name in a folder. `next` is the position from which the listing goes on after it. */
export function folderRecord(name: string, inode: number, typeBits: number, next: number): Buffer {
  const length = Buffer.byteLength(name);
  const record = Buffer.alloc(24 + Math.ceil(length / 8) * 8);
  record.writeBigUInt64LE(BigInt(inode), 0);
  record.writeBigUInt64LE(BigInt(next), 8);
  record.writeUInt32LE(length, 16);
  record.writeUInt32LE(typeBits >> 12, 20);
  record.write(name, 24);
  return record;
}
