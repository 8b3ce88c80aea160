import {
  chmodSync,
  closeSync,
  ftruncateSync,
  linkSync,
  openSync,
  readFileSync,
  statSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { extractArchive } from '../../../../../src/main/archive/extract/extract-archive';
import { collect } from '../../../../../src/main/archive/io/chunks';
import { craftTar } from '../../../../support/craft';
import { codes, extract, using } from '../../../../support/engine';
import { readTree, seededBytes, tempFolder, writeTempFile, writeTree } from '../../../../support/files';
import { packTree, run } from '../../../../support/programs';

const three = ['a', 'b', 'c'].map((name, seed) => ({
  name,
  data: seededBytes(300_000, seed + 1).toString(),
}));
const treeOf = (entries) => Object.fromEntries(entries.map(({ name, data }) => [name, data]));
const bothWays = [
  ['tar', (tar) => writeTempFile('a.tar', tar)],
  ['tar.gz', (tar) => writeTempFile('a.tar.gz', gzipSync(tar))],
];

describe.each(bothWays)('a %s', (_name, save) => {
  it('lets the later copy of a path win, whatever their types', async () => {
    const tar = craftTar([
      { name: 'file', data: 'old' },
      { name: 'kept', flag: '1', link: 'file' },
      { name: 'becomes-link', data: 'old' },
      { name: 'becomes-file', flag: '2', link: 'file' },
      { name: './file', data: 'newer' },
      { name: 'becomes-link', flag: '2', link: 'file' },
      { name: 'becomes-file', data: 'new' },
      { name: 'file', data: 'newest' },
    ]);
    const result = await extract(save(tar));
    // The first "file" lives on as "kept", and a link has no contents to lose.
    const notices = [{ code: 'earlier-copies-left-out', detail: '2' }];
    expect(result).toMatchObject({ failures: [], notices, files: 4, leftOut: 2 });
    expect(result.tree).toEqual({
      file: 'newest',
      kept: 'old',
      'becomes-link': { link: 'file' },
      'becomes-file': 'new',
    });
  });

  it('keeps a file and a folder of one name', async () => {
    const result = await extract(
      save(
        craftTar([
          { name: 'x', data: '1' },
          { name: 'x/', flag: '5' },
          { name: 'x/y', data: '2' },
        ]),
      ),
    );
    expect(result.tree).toEqual({ x: '1', 'x (2)/y': '2' });
    expect(codes(result.notices)).toEqual(['renamed-duplicate']);
  });

  it('reads on into a second tar, and past junk after the end', async () => {
    const tar = Buffer.concat([craftTar([three[0]]), craftTar([three[1]]), seededBytes(2000)]);
    expect(await extract(save(tar))).toMatchObject({ failures: [], tree: treeOf(three.slice(0, 2)) });
  });

  it('gives up the members on both sides of a damaged header', async () => {
    const tar = craftTar(three);
    tar.write('99', craftTar([three[0]]).length - 1024 + 101);
    const result = await extract(save(tar));
    expect(result.failures).toEqual([{ code: 'bad-header', path: 'b' }]);
    expect(result.tree).toEqual(treeOf([three[0], three[2]]));
  });

  it('names the member that a cut goes through', async () => {
    const whole = readFileSync(save(craftTar(three)));
    const result = await extract(writeTempFile('cut', whole.subarray(0, whole.length * 0.8)));
    expect(result.failures).toEqual([{ code: 'truncated', path: 'c' }, { code: 'truncated' }]);
    expect(result.tree).toEqual(treeOf(three.slice(0, 2)));
  });

  it('gives a hard link its bytes when the original is not extracted', () =>
    using(
      save(
        craftTar([
          three[0],
          three[1],
          { name: 'l1', flag: '1', link: 'a' },
          { name: 'l2', flag: '1', link: 'a' },
        ]),
      ),
      async (archive) => {
        const destination = tempFolder();
        const entries = (await archive.scan()).slice(1);
        await extractArchive(archive, { destination, entries });
        expect(readTree(destination)).toEqual({ b: three[1].data, l1: three[0].data, l2: three[0].data });
        // Read in stored order, the link comes after an entry that is stored after its bytes.
        const opened = entries.map((entry) => entry.open());
        for (const [index, chunks] of opened.entries())
          expect(String(await collect(chunks))).toBe(three[index === 0 ? 1 : 0].data);
      },
    ));

  it('does not take a zeroed last header for the end', async () => {
    const tar = craftTar(three);
    const at = craftTar(three.slice(0, 2)).length - 1024;
    const result = await extract(save(tar.fill(0, at, at + 512)));
    expect(result).toMatchObject({ failures: [{ code: 'bad-header' }], tree: treeOf(three.slice(0, 2)) });
  });

  it('may be empty', async () => {
    expect(await extract(save(Buffer.alloc(10_240)))).toMatchObject({ failures: [], files: 0 });
  });
});

it('has a notice for a tar that ends between members', async () => {
  const result = await extract(writeTempFile('a.tar', craftTar(three).subarray(0, -1024)));
  expect(result).toMatchObject({ failures: [], notices: [{ code: 'no-end-mark' }], tree: treeOf(three) });
});

it('takes an old folder that states a size for a folder', async () => {
  const folder = craftTar([{ name: 'old/', flag: '\0', data: 'x' }]).subarray(0, 512);
  const tar = Buffer.concat([folder, craftTar([{ name: 'old/file', data: 'kept' }])]);
  const { failures, notices, tree } = await extract(writeTempFile('a.tar', tar));
  expect([failures, notices, tree]).toEqual([[], [], { 'old/file': 'kept' }]);
});

it.each([0o600, 0o640])('keeps a lone compressed file as private as its mode %i', async (mode) => {
  const path = writeTempFile('dump.sql.gz', gzipSync('rows'));
  chmodSync(path, mode);
  const { destination } = await extract(path);
  expect(statSync(join(destination, 'dump.sql')).mode & 0o777 & ~mode).toBe(0);
});

it.each(['oldgnu', '0.0', '0.1', '1.0'])(
  'restores a sparse file of format %s with its holes',
  async (format) => {
    const cwd = tempFolder();
    const fd = openSync(join(cwd, 'disk.img'), 'w');
    for (let island = 1; island <= 40; island++) writeSync(fd, `island ${island}`, island * 200_000);
    ftruncateSync(fd, 9_000_000);
    closeSync(fd);
    const options =
      format === 'oldgnu' ? ['--format=oldgnu'] : ['--format=posix', `--sparse-version=${format}`];
    const tar = run('tar', ['-cS', ...options, 'disk.img'], { cwd });
    expect(tar.length).toBeLessThan(1_000_000);
    const { destination } = await extract(writeTempFile('a.tar', tar));
    expect(readFileSync(join(destination, 'disk.img')).equals(readFileSync(join(cwd, 'disk.img')))).toBe(
      true,
    );
    expect(statSync(join(destination, 'disk.img')).blocks * 512).toBeLessThan(1_000_000);
  },
);

it.each([
  ['a.tar', 'pax'],
  ['a.cpio', 'newc'],
  ['a.xar', 'xar'],
])('restores hard links from %s as links', async (name, format) => {
  const folder = writeTree({ one: 'shared' });
  linkSync(join(folder, 'one'), join(folder, 'two'));
  const { destination, tree } = await extract(packTree(name, folder, ['--format', format]));
  expect(tree).toEqual({ one: 'shared', two: 'shared' });
  expect(statSync(join(destination, 'one')).ino).toBe(statSync(join(destination, 'two')).ino);
});

it('reads the long names of both kinds of ar', async () => {
  const name = 'a name that is longer than sixteen.o';
  const member = (field, data) =>
    `${field.padEnd(48)}${String(data.length).padEnd(10)}\`\n${data}${'\n'.repeat(data.length % 2)}`;
  const gnu = [
    member('/', 'symbols'),
    member('//', `${name}/\n`),
    member('/0', 'odd'),
    member('short.o/', 'even'),
  ];
  const bsd = [
    member('__.SYMDEF', 'symbols'),
    member(`#1/${name.length}`, `${name}odd`),
    member('short.o', 'even'),
  ];
  for (const members of [gnu, bsd]) {
    const { tree } = await extract(writeTempFile('lib.a', `!<arch>\n${members.join('')}\0\0\0\0`));
    expect(tree).toEqual({ [name]: 'odd', 'short.o': 'even' });
  }
});

describe.each(['gzip', 'bzip2', 'xz', 'zstd'])('%s', (program) => {
  const compress = (input) => run(program, ['-c'], { input });

  it('is read through all of its streams, up to trailing junk', async () => {
    const tar = craftTar(three);
    const bytes = Buffer.concat([
      compress(tar.subarray(0, 1000)),
      compress(tar.subarray(1000)),
      Buffer.from('junk after the end'),
    ]);
    expect(await extract(writeTempFile('a', bytes))).toMatchObject({ failures: [], tree: treeOf(three) });
  });

  it('does not pass over a later stream whose start is damaged', async () => {
    const withBroken = (first) => {
      const second = compress(craftTar([three[1]]));
      second[0] ^= 1;
      return extract(writeTempFile('a', Buffer.concat([compress(first), second])));
    };
    expect((await withBroken(craftTar([three[0]]).subarray(0, -1024))).failures).not.toEqual([]);
    const { failures, notices } = await withBroken('lone');
    expect([...failures, ...notices]).not.toEqual([]);
  });

  it('holds one file, named after the archive', async () => {
    const path = writeTempFile(
      `notes.txt.${{ gzip: 'gz', bzip2: 'bz2', xz: 'xz', zstd: 'zst' }[program]}`,
      compress('alone'),
    );
    expect((await extract(path)).tree).toEqual({ 'notes.txt': 'alone' });
    expect(await using(path, (archive) => archive.scan())).toMatchObject([{ size: 5 }]);
  });

  it('leaves no lone file that is cut', async () => {
    const result = await extract(writeTempFile('a', compress(three[0].data).subarray(0, -2000)));
    expect(result.tree).toEqual({});
    expect(codes(result.failures)).toContain('truncated');
  });
});

describe('a tar.gz with damaged data', () => {
  it('gives up what lies before the damage', async () => {
    const tar = craftTar(three);
    const broken = gzipSync(tar.subarray(0, 700_000), { finishFlush: 2 });
    const result = await extract(writeTempFile('a.tgz', Buffer.concat([broken, Buffer.alloc(100, 0xff)])));
    expect(result.tree).toEqual(treeOf(three.slice(0, 2)));
    expect(result.failures).toEqual([{ code: 'damaged', path: 'c' }, { code: 'stream-damaged' }]);
  });

  it('replaces nothing when an unfinished download ends in zeros', async () => {
    const bytes = gzipSync(craftTar(three));
    const destination = writeTree({ b: 'mine' });
    const result = await extract(writeTempFile('a.tgz', bytes.fill(0, bytes.length >> 1)), {
      destination,
      onConflict: () => 'replace',
    });
    expect(result.failures).not.toEqual([]);
    expect(result.tree.b).toBe('mine');
  });

  it('replaces nothing when only its final checksum shows it', async () => {
    const bytes = gzipSync(
      Buffer.concat([craftTar([{ name: 'a', data: 'doubtful' }]), Buffer.alloc(3_000_000)]),
    );
    bytes[bytes.length - 6] ^= 1;
    const result = await extract(writeTempFile('a.tgz', bytes), {
      destination: writeTree({ a: 'mine' }),
      onConflict: () => 'replace',
    });
    expect(codes(result.failures)).toEqual(['stream-damaged']);
    expect(result.tree).toEqual({ a: 'mine', 'a (2)': 'doubtful' });
  });
});
