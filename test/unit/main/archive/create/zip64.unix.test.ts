import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { describe } from '../../../../../src/main/archive/formats/zip/write/describe';
import {
  directoryHeader,
  endRecords,
  localHeader,
} from '../../../../../src/main/archive/formats/zip/write/headers';
import { writeArchive } from '../../../../../src/main/archive/create/write-archive';
import { tempFolder } from '../../../../support/files';
import { run } from '../../../../support/programs';
import { edit, entriesOf, remove, runOld7za } from '../../../../support/writing';

const facts = { modified: 1e12, mode: 0o644 };

test('more than 65,535 entries are counted in a Zip64 record, also after an edit', async () => {
  const output = join(tempFolder(), 'many.zip');
  const feed = async (add) => {
    for (let index = 0; index < 66_000; index++)
      await add({ ...facts, type: 'directory', path: `d${index}` });
  };
  await writeArchive({ type: 'zip', output }, async () => ({ totalBytes: 0, feed, layOut: undefined }));
  expect(run('zipinfo', ['-h', output]).toString()).toContain('number of entries: 66000');
  await edit(output, remove('d7'));
  expect(run('zipinfo', ['-h', output]).toString()).toContain('number of entries: 65999');
});

test('sizes and offsets past 4 GiB are written as other programs read them', async () => {
  // The large entry is a hole in the file, so that this takes no time and no room.
  const size = 5 * 2 ** 30;
  const stored = (path: string, size: number, checksum: number) =>
    describe(
      { ...facts, type: 'file', path, size, content: { file: '' } },
      { method: 0, encrypted: false, crc32: checksum, size, packedSize: size },
    );
  const [large, small] = [stored('large', size, 0), stored('small', 5, crc32('after'))];
  const first = localHeader(large, true);
  const second = Buffer.concat([localHeader(small, false), Buffer.from('after')]);
  const offset = first.length + size;
  const directory = Buffer.concat([directoryHeader(large, 0), directoryHeader(small, offset)]);
  const rest = Buffer.concat([
    second,
    directory,
    endRecords(2, offset + second.length, directory.length, Buffer.alloc(0)),
  ]);

  const path = join(tempFolder(), 'large.zip');
  const file = openSync(path, 'w');
  writeSync(file, first);
  writeSync(file, rest, 0, rest.length, offset);
  closeSync(file);

  expect(run('unzip', ['-p', path, 'small']).toString()).toBe('after');
  expect(run('bsdtar', ['-xOf', path, 'small']).toString()).toBe('after');
  expect(runOld7za(['l', '-slt', path]).toString()).toContain(`Size = ${size}`);
  expect((await entriesOf(path)).map((entry) => entry.size)).toEqual([size, 5]);
});
