import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CODEC_PATHS, useCodecs } from '../../../../support/codecs';
import { seededBytes, tempFolder, writeTempFile, writeTree } from '../../../../support/files';
import { run, valise } from '../../../../support/programs';

const MIB = 1 << 20;
const small = Buffer.concat([seededBytes(3000), seededBytes(300, 1, 'noise'), Buffer.alloc(900)]);
const large = Buffer.concat([
  seededBytes(MIB),
  seededBytes(1.5 * MIB, 2, 'noise'),
  Buffer.alloc(5 * MIB),
  small,
]);

const packed = new Map<Buffer, Record<string, Buffer>>();

function pack(command: string, input: Buffer) {
  const [program = '', ...options] = command.split(' ');
  const known = packed.get(input) ?? {};
  packed.set(input, known);
  return (known[command] ??= run(program, [...options, '-c'], { input }));
}

async function decode(id: string, file: Buffer, start = 0) {
  const { problemOf } = await import('../../../../../src/main/archive/errors');
  const { compressions } = await import('../../../../../src/main/archive/formats/compressions');
  const { Source } = await import('../../../../../src/main/archive/io/source');
  const source = new Source([writeTempFile('packed', file)]);
  const decoding = compressions
    .find((row) => row.id === id)!
    .decode(source, start, new AbortController().signal);
  const chunks: Buffer[] = [];
  try {
    let step;
    while (!(step = await decoding.next()).done) chunks.push(step.value);
    return { bytes: Buffer.concat(chunks), end: step.value };
  } catch (error) {
    return { bytes: Buffer.concat(chunks), problem: problemOf(error).code };
  } finally {
    source.close();
  }
}

async function expectDecoded(id: string, file: Buffer, contents: Buffer, end = file.length, start = 0) {
  const { bytes, ...ending } = await decode(id, file, start);
  expect(ending).toEqual({ end });
  expect(bytes.equals(contents)).toBe(true);
}

const commands = [
  { id: 'gz', command: 'gzip -1' },
  { id: 'zst', command: 'zstd' },
  { id: 'lz4', command: 'lz4' },
  { id: 'lz4', command: 'lz4 -B4 -BD' },
  { id: 'bz2', command: 'bzip2 -1' },
];

describe.each(CODEC_PATHS)('%s', (path) => {
  useCodecs(path);

  describe.each(commands)('$command', ({ id, command }) => {
    const one = pack(command, small);
    const two = Buffer.concat([one, one]);
    const twice = Buffer.concat([small, small]);

    test('decodes a large file and an empty one', async () => {
      for (const contents of [large, Buffer.alloc(0)])
        await expectDecoded(id, pack(command, contents), contents);
    });

    test('joins members, and ends where the last does', async () => {
      const stub = Buffer.from('#!/bin/sh\n');
      const file = Buffer.concat([stub, one, pack(command, large), pack(command, Buffer.alloc(0)), one]);
      const contents = Buffer.concat([small, large, small]);
      await expectDecoded(
        id,
        Buffer.concat([file, Buffer.from('-- signed')]),
        contents,
        file.length,
        stub.length,
      );
    });

    test('reports every cut', async () => {
      await fc.assert(
        fc.asyncProperty(fc.integer({ min: one.length + 1, max: two.length - 1 }), async (length) => {
          const { bytes, problem } = await decode(id, two.subarray(0, length));
          expect(problem).toBe('truncated');
          expect(bytes.length).toBeGreaterThanOrEqual(small.length);
          expect(bytes.equals(twice.subarray(0, bytes.length))).toBe(true);
        }),
        { numRuns: 15, examples: [[one.length + 2], [two.length - 1]] },
      );
    });

    test('never passes a changed byte off as good', async () => {
      await fc.assert(
        fc.asyncProperty(fc.integer({ min: 4, max: one.length - 1 }), fc.nat(7), async (at, bit) => {
          const damaged = Buffer.from(one);
          damaged.writeUInt8(one.readUInt8(at) ^ (1 << bit), at);
          const { bytes, problem } = await decode(id, damaged);
          if (problem)
            expect(['truncated', 'damaged', 'bad-checksum', 'unsupported-method']).toContain(problem);
          else expect(bytes.equals(small)).toBe(true);
        }),
        { numRuns: 25, examples: [[one.length - 2, 0]] },
      );
    });

    test('gives what lies before damage', async () => {
      const file = Buffer.from(pack(command, large));
      const { bytes, problem } = await decode(id, file.fill(0xff, file.length - 1000));
      const sound = large.length - small.length - 5 * MIB - 200_000;
      expect(problem).toBeDefined();
      expect(bytes.subarray(0, sound).equals(large.subarray(0, sound))).toBe(true);
    });
  });

  test('zstd with skippable frames, and with a window larger than the library takes', async () => {
    const skippable = Buffer.from('5a2a4d1803000000616263', 'hex');
    const frames = [skippable, pack('zstd', large), skippable, pack('zstd --long=28', small)];
    await expectDecoded('zst', Buffer.concat(frames), Buffer.concat([large, small]));
  });

  test('zstd that asks for a window over 2 GiB is refused', async () => {
    const frame = Buffer.from('28b52ffd00a90b000061', 'hex');
    expect((await decode('zst', frame)).problem).toBe('unsupported-method');
    frame[5] = 0xa8;
    await expectDecoded('zst', frame, Buffer.from('a'));
  });

  test('lz4 with a legacy frame after a standard one', async () => {
    const frames = [pack('lz4', large), pack('lz4 -l', small)];
    await expectDecoded('lz4', Buffer.concat(frames), Buffer.concat([large, small]));
  });
});

test.each(['gzip', 'zstd', 'lz4'])(
  'files come out whole while the memory of %s chunks is used again',
  (program) => {
    const noise = seededBytes(3 * MIB, 1, 'noise');
    const sizes = [...fc.sample(fc.nat(400_000), 100), 2.5 * MIB];
    const tree = Object.fromEntries(sizes.map((size, at) => [`${at}.bin`, noise.subarray(at, at + size)]));
    const archive = writeTempFile('a.tar', run('tar', ['-c', '-I', program, '.'], { cwd: writeTree(tree) }));
    const folder = tempFolder();
    expect(valise(['extract', archive, '--to', folder]).status).toBe(0);
    for (const [name, bytes] of Object.entries(tree))
      expect(readFileSync(join(folder, name)).equals(bytes), name).toBe(true);
  },
);
