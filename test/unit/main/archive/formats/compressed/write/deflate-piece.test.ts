import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { deflatePiece } from '../../../../../../../src/main/archive/formats/compressed/write/deflate-piece';
import { findLastBlock } from '../../../../../../../src/main/archive/formats/compressed/write/last-block';
import { seededBytes } from '../../../../../../support/files';

const SEED = Number(process.env.SEED ?? 1);
const blocks = [
  ...Array.from({ length: 40 }, (_, size) => seededBytes(1 + size * 7, SEED + size)),
  Buffer.alloc(300_000),
  seededBytes(200_000, SEED, 'noise'),
  Buffer.concat([
    seededBytes(400_000, SEED),
    seededBytes(70_000, SEED, 'noise'),
    seededBytes(9000, SEED + 1),
  ]),
];

test.each([1, 5, 9])('pieces of level %i join into one stream', (level) => {
  const pieces = blocks.map((block) =>
    deflatePiece({ block: new Uint8Array(block), dictionary: undefined, level }),
  );
  expect(inflateRawSync(Buffer.concat([...pieces, deflateRawSync('')])).equals(Buffer.concat(blocks))).toBe(
    true,
  );
});

test.each([{ level: 0 }, { strategy: constants.Z_FIXED }, { strategy: constants.Z_HUFFMAN_ONLY }, {}])(
  'the last block is found in what zlib makes with %o',
  (options) => {
    for (const block of blocks) {
      const stream = deflateRawSync(block, options);
      const { start, end } = findLastBlock(Buffer.concat([stream, Buffer.alloc(3)]));
      expect([(stream[start >> 3] >> (start & 7)) & 1, Math.ceil(end / 8)]).toEqual([1, stream.length]);
    }
  },
);
