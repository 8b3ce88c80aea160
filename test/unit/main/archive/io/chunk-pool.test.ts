import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteReader } from '../../../../../src/main/archive/io/byte-reader';
import { chunkPool } from '../../../../../src/main/archive/io/chunk-pool';
import { deliver } from '../../../../../src/main/archive/reading/sink';
import { seededBytes } from '../../../../support/files';

const CHUNK = 100;
const contents = seededBytes(100 * CHUNK, 1, 'noise');

async function* pooledChunks(memories = new Set<ArrayBufferLike>()) {
  const allocate = chunkPool();
  for (let at = 0; at < contents.length; at += CHUNK) {
    const chunk = allocate(CHUNK).fill(contents.subarray(at, at + CHUNK));
    memories.add(chunk.buffer);
    yield chunk;
  }
}

test('only what a reader lends is ever written over', async () => {
  const methods = fc.constantFrom('peek', 'take', 'some', 'lookAtOnce', 'takeAtOnce', 'lend', 'lendAtOnce');
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(methods, fc.nat(250)), { maxLength: 30, size: 'max' }),
      async (calls) => {
        const memories = new Set<ArrayBufferLike>();
        const reader = ByteReader.ofChunks(pooledChunks(memories));
        const kept: [number, Buffer][] = [];
        const isRight = ([at, bytes]: [number, Buffer]) =>
          bytes.equals(contents.subarray(at, at + bytes.length));
        for (const [method, length] of calls) {
          const read: [number, Buffer] = [reader.position, (await reader[method](length)) ?? Buffer.alloc(0)];
          expect(isRight(read)).toBe(true);
          if (!/^(lend|look)/.test(method)) kept.push(read);
        }
        await reader.drain();
        expect(kept.every(isRight)).toBe(true);
        expect(memories.size).toBeLessThan(contents.length / CHUNK);
      },
    ),
  );
});

test.each([
  { keepsNothing: true, needed: 1 },
  { keepsNothing: false, needed: contents.length / CHUNK },
])('a sink with keepsNothing $keepsNothing needs $needed buffers', async ({ keepsNothing, needed }) => {
  const memories = new Set<ArrayBufferLike>();
  await deliver(pooledChunks(memories), { keepsNothing, closed: false, write() {}, end() {}, fail() {} });
  expect(memories.size).toBe(needed);
});
