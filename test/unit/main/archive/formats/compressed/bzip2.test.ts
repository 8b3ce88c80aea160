import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { problemOf } from '../../../../../../src/main/archive/errors';
import {
  decodeBzip2,
  decodeBzip2BySevenZip,
} from '../../../../../../src/main/archive/formats/compressed/bzip2';
import { decodeSideBySide } from '../../../../../../src/main/archive/formats/compressed/bzip2-side-by-side';
import { Source } from '../../../../../../src/main/archive/io/source';
import { seededBytes, writeTempFile } from '../../../../../support/files';
import { sevenZip } from '../../../../../support/programs';

const pack = (input: Buffer, blockSize = '100k') =>
  sevenZip(['a', '-tbzip2', `-md=${blockSize}`, '-an', '-si', '-so'], { input });

async function decode(decoder: typeof decodeBzip2 | typeof decodeSideBySide, file: Buffer) {
  const source = new Source([writeTempFile('packed', file)]);
  const decoding = decoder(source, 0, new AbortController().signal);
  const chunks: Buffer[] = [];
  try {
    let step;
    while (!(step = await decoding.next()).done) chunks.push(step.value);
    return { bytes: Buffer.concat(chunks), ending: step.value };
  } catch (error) {
    return { bytes: Buffer.concat(chunks), ending: problemOf(error).code };
  } finally {
    source.close();
  }
}

async function expectDecoded(decoder: Parameters<typeof decode>[0], file: Buffer, contents: Buffer) {
  const { bytes, ending } = await decode(decoder, file);
  expect(ending).toBe(file.length);
  expect(bytes.equals(contents)).toBe(true);
}

const text = seededBytes(3000);

describe('without 7-Zip', () => {
  test.each([
    ['one byte', Buffer.from('a'), '100k'],
    ['many blocks', seededBytes(2_500_000), '100k'],
    ['the longest blocks', seededBytes(1_000_000, 1, 'noise'), '900k'],
    ['a text that repeats itself', Buffer.alloc(30_000, 'abc'), '100k'],
    ['blocks that outgrow their room', Buffer.concat([text, Buffer.alloc(24_000_000), text]), '100k'],
  ])('decodes %s', (_, contents, blockSize) =>
    expectDecoded(decodeSideBySide, pack(contents, blockSize), contents),
  );

  test('decodes runs of every length, in streams that follow each other', async () => {
    const run = fc.tuple(fc.oneof(fc.integer({ min: 1, max: 6 }), fc.nat(600)), fc.nat(3));
    const parts = fc
      .sample(fc.array(run, { minLength: 1, maxLength: 40, size: 'max' }), 40)
      .map((runs) => Buffer.concat(runs.map(([length, byte]) => Buffer.alloc(length || 4, byte))));
    await expectDecoded(
      decodeSideBySide,
      Buffer.concat(parts.map((part) => pack(part))),
      Buffer.concat(parts),
    );
  });

  test('stops before a block whose CRC is wrong, and at a stream whose CRC is', async () => {
    const sound = pack(text);
    const withFlip = (at: number) => Buffer.from(sound).fill(sound[at]! ^ 1, at, at + 1);
    expect(await decode(decodeSideBySide, withFlip(10))).toEqual({
      bytes: Buffer.alloc(0),
      ending: undefined,
    });
    expect(await decode(decodeSideBySide, withFlip(sound.length - 2))).toEqual({
      bytes: text,
      ending: undefined,
    });
  });

  test('refuses a changed bit, unless it changes nothing', async () => {
    const contents = Buffer.concat([seededBytes(200), Buffer.alloc(300), seededBytes(40, 1, 'noise')]);
    const sound = pack(contents);
    for (let at = 0; at < sound.length; at++) {
      const damaged = Buffer.from(sound).fill(sound[at]! ^ (1 << (at % 8)), at, at + 1);
      const { bytes, ending } = await decode(decodeSideBySide, damaged);
      if (ending !== undefined || bytes.length > 0)
        expect([bytes, ending ?? sound.length]).toEqual([contents, sound.length]);
    }
  });
});

test('a mark inside a block is not taken for its end', async () => {
  // A block lists the bytes that it has as bits, and these spell the mark.
  const bitsOf = (word: number) => [...Array(16).keys()].filter((bit) => word & (0x8000 >> bit));
  const alphabet = bitsOf(0x3141).flatMap((range, index) =>
    bitsOf([0x5926, 0x5359][index] ?? 1).map((bit) => 16 * range + bit),
  );
  const file = Buffer.concat([pack(text), pack(Buffer.from(alphabet))]);
  expect(await decode(decodeSideBySide, file)).toEqual({ bytes: text, ending: undefined });
  await expectDecoded(decodeBzip2, file, Buffer.concat([text, Buffer.from(alphabet)]));
});

test('damage and trailing bytes get the verdict that 7-Zip alone gives', async () => {
  const stream = pack(text);
  const two = Buffer.concat([stream, stream]);
  const tails = ['B', 'BZ', 'BZh', 'BZh9', 'BZh91AY&SY', 'BZx9', 'xZh9', 'Bye', '\0\0\0\0', '-- signed'];
  const places = fc.sample(fc.integer({ min: 10, max: two.length - 1 }), 8);
  const files = [
    ...tails.map((tail) => Buffer.concat([two, Buffer.from(tail)])),
    ...places.map((at) => two.subarray(0, at)),
    ...[...places, stream.length + 1, stream.length + 5].map((at) =>
      Buffer.from(two).fill(~two[at]!, at, at + 1),
    ),
  ];
  for (const file of files) {
    const [ours, theirs] = await Promise.all([
      decode(decodeBzip2, file),
      decode(decodeBzip2BySevenZip, file),
    ]);
    expect(ours.ending).toBe(theirs.ending);
    expect(ours.bytes.subarray(0, theirs.bytes.length).equals(theirs.bytes)).toBe(true);
  }
});
