import fc from 'fast-check';
import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { CODEC_PATHS, useCodecs } from '../../../../support/codecs';
import { seededBytes, writeTempFile } from '../../../../support/files';
import { run } from '../../../../support/programs';

const samples = fc
  .tuple(fc.nat(100_000), fc.nat(), fc.constantFrom('text' as const, 'noise' as const))
  .map(([length, seed, kind]) => seededBytes(length, seed, kind));
const options = { numRuns: 25, examples: [[Buffer.alloc(0)]] satisfies [Buffer][] };

describe.each(CODEC_PATHS)('%s', (path) => {
  useCodecs(path);

  test('finds the libraries, unless told not to', async () => {
    const found = [
      (await import('../../../../../src/main/archive/codecs/libdeflate')).libdeflate(),
      (await import('../../../../../src/main/archive/codecs/isal')).isal(),
      (await import('../../../../../src/main/archive/codecs/libzstd')).libzstd(),
      (await import('../../../../../src/main/archive/codecs/liblz4')).liblz4(),
    ];
    expect(found.filter(Boolean)).toHaveLength(path === 'native' ? found.length : 0);
  });

  test('continues a CRC as zlib does', async () => {
    const { crc32 } = await import('../../../../../src/main/archive/codecs/crc32');
    fc.assert(
      fc.property(samples, (bytes) => crc32(bytes, 0xdeadbeef) === zlib.crc32(bytes, 0xdeadbeef)),
      options,
    );
  });

  test('deflates what zlib reads, and inflates what zlib writes', async () => {
    const { deflateInto, inflateInto } = await import('../../../../../src/main/archive/codecs/deflate');
    fc.assert(
      fc.property(samples, (bytes) => {
        const room = Buffer.alloc(bytes.length + 1000);
        expect(zlib.inflateRawSync(room.subarray(0, deflateInto(bytes, room, 5))).equals(bytes)).toBe(true);
        expect(room.subarray(0, inflateInto(zlib.deflateRawSync(bytes), room)).equals(bytes)).toBe(true);
      }),
      options,
    );
  });

  test('refuses what is cut, damaged or too long, and writes nothing past the output', async () => {
    const { deflateInto, inflateInto } = await import('../../../../../src/main/archive/codecs/deflate');
    const bytes = seededBytes(5000);
    const packed = zlib.deflateRawSync(bytes);
    const room = Buffer.alloc(bytes.length);
    expect(inflateInto(packed, room.subarray(0, -1))).toBeUndefined();
    expect(deflateInto(bytes, room.subarray(-101, -1), 5)).toBeUndefined();
    expect(room.at(-1)).toBe(0);
    expect(inflateInto(packed.subarray(0, -20), room)).toBeUndefined();
    expect(inflateInto(Buffer.from([0x07, 0, 0]), room)).toBeUndefined();
  });
});

describe('native', () => {
  useCodecs('native');

  test('does without a library that is missing or lacks a function', async () => {
    const { systemLibrary } = await import('../../../../../src/main/archive/codecs/system-library');
    expect(systemLibrary({ linux: 'libvalise-missing.so.1' }, () => true)()).toBeUndefined();
    expect(
      systemLibrary({ linux: 'libzstd.so.1' }, (library) => library.func('int absent()'))(),
    ).toBeUndefined();
  });

  test('makes a zstd frame with a checksum', async () => {
    const { nativeZstdCompressor } = await import('../../../../../src/main/archive/codecs/zstd-frame');
    const bytes = seededBytes(300_000);
    const file = writeTempFile('a.zst', (await nativeZstdCompressor({ level: 3 })?.compress(bytes)) ?? '');
    expect(run('zstd', ['-dc', file]).equals(bytes)).toBe(true);
    expect(run('zstd', ['-l', file]).toString()).toContain('XXH64');
  });
});
