import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { problemOf } from '../../../../../src/main/archive/errors';
import { decodeLz4Frames } from '../../../../../src/main/archive/formats/compressed/lz4-frames';
import * as lzip from '../../../../../src/main/archive/formats/compressed/lzip';
import { decodeLzw } from '../../../../../src/main/archive/formats/compressed/lzw';
import { collect, type Chunks } from '../../../../../src/main/archive/io/chunks';
import { Source } from '../../../../../src/main/archive/io/source';
import { writeTempFile } from '../../../../support/files';

const MIB = 1 << 20;
const noise = (length: number) => createHash('shake128', { outputLength: length }).update('noise').digest();
const prose = (lines: number) =>
  Buffer.from(Array.from({ length: lines }, (_, n) => `line ${n}: ${(n * n).toString(36)} again\n`).join(''));

const small = Buffer.concat([prose(300), noise(500), Buffer.alloc(900), Buffer.from('abc'.repeat(200))]);
const large = Buffer.concat([prose(60_000), noise(300_000), Buffer.alloc(8 * MIB), prose(30_000), small]);

function pack(command: string, input: Buffer) {
  const [tool = '', ...options] = command.split(' ');
  return execFileSync(tool, [...options, '-c'], { input, stdio: 'pipe', maxBuffer: 64 * MIB });
}

async function unpack(decode: (input: Chunks) => Chunks, packed: Buffer, step = 65_536) {
  async function* pieces() {
    for (let at = 0; at < packed.length; at += step) yield packed.subarray(at, at + step);
  }
  const chunks: Buffer[] = [];
  let problem;
  try {
    for await (const chunk of decode(pieces())) chunks.push(chunk);
  } catch (error) {
    problem = problemOf(error).code;
  }
  return { bytes: Buffer.concat(chunks), problem, largest: Math.max(...chunks.map((chunk) => chunk.length)) };
}

async function expectContents(result: ReturnType<typeof unpack>, contents: Buffer) {
  const { bytes, problem } = await result;
  expect(problem).toBeUndefined();
  expect(bytes.equals(contents)).toBe(true);
}

async function* decodeLzip(input: Chunks) {
  const source = new Source([writeTempFile('a.lz', await collect(input))]);
  try {
    yield* lzip.decodeLzip(source, 0, new AbortController().signal);
  } finally {
    source.close();
  }
}

const checked = [
  { command: 'lz4', decode: decodeLz4Frames },
  { command: 'lz4 -9 -B4 -BD', decode: decodeLz4Frames },
  { command: 'lz4 -B5 -BX --no-frame-crc', decode: decodeLz4Frames },
  { command: 'lzip -0', decode: decodeLzip },
  { command: 'lzip -s3MiB -m16', decode: decodeLzip },
  { command: 'lzip -1 -b100kB', decode: decodeLzip },
];
const unchecked = [
  { command: 'lz4 -l', decode: decodeLz4Frames },
  { command: 'compress -f', decode: decodeLzw },
  { command: 'compress -f -b10', decode: decodeLzw },
  { command: 'compress -f -b13', decode: decodeLzw },
];

describe.each([...checked, ...unchecked])('$command', ({ command, decode }) => {
  test('decodes a large file in chunks of bounded size', async () => {
    const result = unpack(decode, pack(command, large));
    await expectContents(result, large);
    expect((await result).largest).toBeLessThan(2 * MIB);
  });

  test('decodes short files, a byte at a time', async () => {
    for (const contents of [Buffer.alloc(0), Buffer.from('a'), noise(17), small]) {
      await expectContents(unpack(decode, pack(command, contents), 1), contents);
    }
  });

  test('gives only true bytes of a cut file, and most of those it holds', async () => {
    const contents = prose(3000);
    const packed = pack(command, contents);
    const { bytes } = await unpack(decode, packed.subarray(0, Math.floor(packed.length * 0.8)));
    expect(bytes.equals(contents.subarray(0, bytes.length))).toBe(true);
    expect(bytes.length).toBeGreaterThan(contents.length / 2);
  });
});

test.each([checked[0], unchecked[1]])(
  '$command lets go of its input when the reader leaves',
  async ({ command, decode }) => {
    let released = false;
    async function* input() {
      try {
        yield pack(command, Buffer.concat([Buffer.alloc(MIB), noise(200_000)]));
      } finally {
        released = true;
      }
    }
    for await (const chunk of decode(input())) if (chunk.length > 0) break;
    expect(released).toBe(true);
  },
);

describe.each(checked)('$command', ({ command, decode }) => {
  const one = pack(command, small);
  const two = Buffer.concat([one, one]);
  const twice = Buffer.concat([small, small]);

  test('joins concatenated files and ignores what trails them', async () => {
    for (const junk of [Buffer.alloc(0), Buffer.alloc(512), Buffer.from('\n'), Buffer.from('-- signed')]) {
      await expectContents(unpack(decode, Buffer.concat([two, junk])), twice);
    }
  });

  test('reports every cut', async () => {
    const cuts = fc.nat(two.length - 1).filter((length) => length !== one.length);
    await fc.assert(
      fc.asyncProperty(cuts, async (length) => {
        const { bytes, problem } = await unpack(decode, two.subarray(0, length));
        expect(problem).toBe('truncated');
        expect(bytes.equals(twice.subarray(0, bytes.length))).toBe(true);
      }),
      { numRuns: 80, examples: [[0], [one.length + 2], [two.length - 1]] },
    );
  });

  test('never passes a changed byte off as good', async () => {
    await fc.assert(
      fc.asyncProperty(fc.nat(two.length - 1), fc.integer({ min: 1, max: 255 }), async (at, flip) => {
        const damaged = Buffer.from(two);
        damaged.writeUInt8(two.readUInt8(at) ^ flip, at);
        const { bytes, problem } = await unpack(decode, damaged);
        if (problem) expect(['truncated', 'damaged', 'bad-checksum']).toContain(problem);
        else expect(bytes.equals(twice)).toBe(true);
      }),
      { numRuns: 200, examples: [[one.length + 1, 1]] },
    );
  });
});

test.each(unchecked)('$command survives damage that it cannot always see', async ({ command, decode }) => {
  const packed = pack(command, small);
  const problems = new Set();
  for (let at = 0; at < packed.length; at += 97) {
    problems.add((await unpack(decode, Buffer.from(packed).fill(0xff, at, at + 1))).problem);
  }
  expect(problems).toContain('damaged');
  expect(problems).not.toContain('unexpected');
});

test('lz4 mixes skippable, legacy and standard frames', async () => {
  const skippable = Buffer.from('5a2a4d1803000000616263', 'hex');
  const frames = [skippable, pack('lz4 -l', small), pack('lz4', small), skippable, pack('lz4 -l', small)];
  await expectContents(unpack(decodeLz4Frames, Buffer.concat(frames)), Buffer.concat([small, small, small]));
});

test('lz4 gives what lies before the damage in a block', async () => {
  const contents = prose(3000);
  const packed = pack('lz4', contents);
  const { bytes, problem } = await unpack(decodeLz4Frames, packed.fill(0, packed.length >> 1));
  expect(problem).toBe('damaged');
  expect(bytes.subarray(0, 20_000).equals(contents.subarray(0, 20_000))).toBe(true);
});
