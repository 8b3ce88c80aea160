import fc from 'fast-check';
import { chmodSync, mkdirSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { levels, traitsOf, writableTypes, type WritableType } from '../../../../../src/shared/writing';
import { extract } from '../../../../support/engine';
import { readTree, seededBytes, tempFolder, writeTree } from '../../../../support/files';
import { run } from '../../../../support/programs';
import { create, runOld7za, snapshot, unpackWithBsdtar, withPassword } from '../../../../support/writing';

const MIB = 1 << 20;

// The old 7za masks the modes of folders.
process.umask(0o022);

const name = fc
  .oneof(
    fc.string({
      unit: fc.constantFrom(...'abcXYZ09 -_.@*?[]!#$%&\'";éüж日本語한😀'),
      minLength: 1,
      maxLength: 12,
    }),
    fc.integer({ min: 90, max: 200 }).map((length) => 'n'.repeat(length)),
    fc.integer({ min: 30, max: 80 }).map((length) => '語'.repeat(length)),
  )
  .filter((text) => !/^\.[._]?$|^\._/.test(text));
const time = fc.integer({ min: 400_000_000, max: 2_100_000_000 });
const size = fc.oneof(
  { weight: 8, arbitrary: fc.nat(3000) },
  { weight: 2, arbitrary: fc.constantFrom(0, 511, 512, 513) },
  { weight: 1, arbitrary: fc.constantFrom(MIB, MIB + 1, 2 * MIB) },
);
const file = fc.record({
  size,
  kind: fc.constantFrom('text', 'noise'),
  mode: fc.constantFrom(0o644, 0o755, 0o600, 0o444),
  time,
});
const link = fc.record({ target: name });
const { children } = fc.letrec((tie) => ({
  folder: fc.record({ children: tie('children'), mode: fc.constantFrom(0o755, 0o700, 0o750), time }),
  children: fc.uniqueArray(fc.tuple(name, fc.oneof({ maxDepth: 2 }, file, file, link, tie('folder'))), {
    selector: ([key]) => key,
    maxLength: 5,
  }),
}));

const SEVERAL_BLOCKS = ['text', 'noise'].map((kind) => [
  kind,
  { size: 2 * MIB + 3, kind, mode: 0o644, time: 1e9 },
]);

function build(folder: string, items) {
  for (const [key, item] of items) {
    const path = join(folder, key);
    if (item.target) {
      // With no way back to itself, which old readers stumble over.
      symlinkSync(`to/${item.target}`, path);
      continue;
    }
    if (item.children) {
      mkdirSync(path);
      build(path, item.children);
    } else writeFileSync(path, seededBytes(item.size, item.time, item.kind));
    chmodSync(path, item.mode);
    utimesSync(path, item.time, item.time);
  }
  return folder;
}

function into(unpack: (folder: string) => unknown) {
  const folder = tempFolder();
  unpack(folder);
  return folder;
}

const withOld7za = (path: string, ...options: string[]) =>
  into((folder) => runOld7za(['x', ...options, `-o${folder}`, path]));

/** Each reader that knows the format, and the folder that it makes of the archive. */
function readersOf(type: WritableType, path: string): Record<string, string> {
  const bsdtar = unpackWithBsdtar(path);
  if (type === '7z') return { bsdtar, '7za': withOld7za(path) };
  if (type === 'zip')
    return {
      bsdtar,
      unzip: into((folder) => run('unzip', ['-qV', path, '-d', folder])),
      '7za': withOld7za(path),
    };
  const gnuTar = into((folder) => run('tar', ['-xpf', path, '-C', folder]));
  if (type === 'tar' || type === 'tar.zst') return { bsdtar, gnuTar };
  // It knows no extended headers, so it checks the compression, and GNU tar reads what comes out.
  const inner = runOld7za(['x', '-so', path]);
  return {
    bsdtar,
    gnuTar,
    '7za': into((folder) => run('tar', ['-xpf', '-', '-C', folder], { input: inner })),
  };
}

describe.each(writableTypes)('%s', (type) => {
  test('random trees are read back identically by other programs, and by Valise', () =>
    fc.assert(
      fc.asyncProperty(
        children.filter((items) => items.length > 0),
        fc.constantFrom(...levels.filter((level) => level !== 'store' || traitsOf[type].stores)),
        async (items, level) => {
          const folder = build(tempFolder(), items);
          const { path, failures, notices } = await create(type, folder, { level });
          expect([...failures, ...notices]).toEqual([]);
          for (const [reader, copy] of Object.entries(readersOf(type, path))) {
            // The old 7za makes links last, which changes the times of their folders.
            const seen = (tree: string) =>
              snapshot(tree).map((line) => (reader === '7za' ? line.replace(/(\/ \d+) \d+$/, '$1') : line));
            expect(seen(copy), reader).toEqual(seen(folder));
          }
          expect((await extract(path)).tree).toEqual(readTree(folder));
        },
      ),
      { numRuns: 6, endOnFailure: true, examples: [[SEVERAL_BLOCKS, 'fast']] },
    ));
});

test('the old 7za reads a plain tar of short names', async () => {
  const folder = writeTree({ 'a/b.txt': 'b', 'a/empty': null, 'c.bin': seededBytes(5000) });
  expect(readTree(withOld7za((await create('tar', folder)).path))).toEqual(readTree(folder));
});

describe('encryption', () => {
  const tree = {
    'secret-name.txt': 'plain words',
    empty: '',
    'big/text': seededBytes(2 * MIB + 7),
    'big/noise': seededBytes(MIB + 9, 2, 'noise'),
  };

  test.each(['correct horse', 'pässwörd 密码'])('an AES-256 zip opens with "%s"', async (password) => {
    const folder = writeTree({ ...tree, link: { link: 'empty' } });
    const { path } = await create('zip', folder, { password });
    expect(snapshot(unpackWithBsdtar(path, '--passphrase', password))).toEqual(snapshot(folder));
    expect((await extract(path, withPassword(password))).tree).toEqual(readTree(folder));
    expect(
      runOld7za(['l', '-slt', path])
        .toString()
        .match(/Method = AES-256/g),
    ).toHaveLength(4);
  });

  test.each(['zip', '7z'] as const)('the old 7za opens a %s with its password only', async (type) => {
    const folder = writeTree(tree);
    const { path } = await create(type, folder, { password: 'right' });
    expect(readTree(withOld7za(path, '-pright'))).toEqual(readTree(folder));
    expect(() => withOld7za(path, '-pwrong')).toThrow();
  });

  test('a 7z can hide its names', async () => {
    const { path } = await create('7z', writeTree(tree), { password: 'right', hideNames: true });
    expect(runOld7za(['l', '-pright', path]).toString()).toContain('secret-name.txt');
    expect(() => runOld7za(['l', '-pwrong', path])).toThrow();
  });
});

test('zstd frames carry checksums that zstd accepts', async () => {
  const { path } = await create('tar.zst', writeTree({ file: seededBytes(9 * MIB) }), { level: 'fast' });
  expect(run('zstd', ['-lv', path]).toString()).toMatch(/Frames: 3\n[^]*Check: XXH64/);
  run('zstd', ['-t', path]);
});
