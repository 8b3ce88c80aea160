import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { extractArchive } from '../../../../src/main/archive/extract/extract-archive';
import { collect } from '../../../../src/main/archive/io/chunks';
import { Source } from '../../../../src/main/archive/io/source';
import { DiskExtraction } from '../../../../src/main/archive/extract/extraction';
import { openArchive } from '../../../../src/main/archive/open';
import { Tally } from '../../../../src/main/archive/tally';
import { testArchive } from '../../../../src/main/archive/test-archive';
import { craftCab, craftRar4, craftRar5, craftRpm } from '../../../support/craft-stored';
import { extract, rejection, using } from '../../../support/engine';
import { readTree, seededBytes, tempFolder, writeTempFile, writeTree } from '../../../support/files';
import { packTree, run } from '../../../support/programs';

const text = (length, seed) => seededBytes(length, seed).toString('latin1');
const files = {
  'a.txt': 'first',
  'docs/big.txt': text(1_200_000, 1),
  'docs/deep/c.txt': text(70_000, 2),
  'docs/empty.txt': '',
  'z.txt': 'last',
};

const piped = (name, program) => () =>
  writeTempFile(name, run(program, ['-c'], { input: readFileSync(packTree('a.tar', files)) }));
const cpio = (format) => packTree('a.cpio', files, ['--format', format]);
const makers = {
  zip: () => packTree('a.zip', files, ['-mx1']),
  'stored zip': () => packTree('a.zip', files, ['-mx0']),
  ...Object.fromEntries(
    ['Deflate64', 'BZip2', 'LZMA', 'PPMd', 'xz'].map((method) => [
      `${method} zip`,
      () => packTree('a.zip', files, [`-mm=${method}`, '-mx1']),
    ]),
  ),
  'AES zip': () => packTree('a.zip', files, ['-psecret', '-mem=AES256', '-mx1']),
  'ZipCrypto zip': () => packTree('a.zip', files, ['-psecret', '-mx1']),
  '7z': () => packTree('a.7z', files, ['-mx1']),
  '7z with hidden names': () => packTree('a.7z', files, ['-mx1', '-psecret', '-mhe']),
  tar: () => packTree('a.tar', files),
  'tar.gz': piped('a.tar.gz', 'gzip'),
  'tar.bz2': piped('a.tar.bz2', 'bzip2'),
  'tar.xz': () => packTree('a.tar.xz', files, ['--options', 'compression-level=0']),
  'tar.lzma': () => packTree('a.tar.lzma', files, ['--options', 'compression-level=0']),
  'tar.lz': () => packTree('a.tar.lz', files, ['--options', 'compression-level=0']),
  'tar.zst': piped('a.tar.zst', 'zstd'),
  'tar.lz4': piped('a.tar.lz4', 'lz4'),
  'tar.Z': piped('a.tar.Z', 'compress'),
  'newc cpio': () => cpio('newc'),
  'odc cpio': () => cpio('odc'),
  'binary cpio': () => cpio('bin'),
  rpm: () => writeTempFile('a.rpm', craftRpm(readFileSync(cpio('newc')))),
  iso: () => packTree('a.iso', files),
  xar: () => packTree('a.xar', files),
  wim: () => packTree('a.wim', files),
  'RAR 4': () => writeTempFile('a.rar', craftRar4(files)),
  'RAR 5': () => writeTempFile('a.rar', craftRar5(files)),
  cab: () =>
    writeTempFile(
      'a.cab',
      craftCab(
        Object.entries(files).map(([name, data]) => [
          Buffer.from(name.replaceAll('/', '\\')),
          Buffer.from(data),
        ]),
      ),
    ),
};
const options = { passwords: { known: ['secret'] } };
const filesOf = async (archive) => (await archive.scan()).filter(({ type }) => type === 'file');

describe.each(Object.entries(makers))('an entry of a %s', (_name, make) => {
  let made;
  const path = () => (made ??= make());

  it('states its path and size, and extracts itself', async () => {
    const entries = await using(path(), filesOf, options);
    const sizes = Object.entries(files).map(([name, data]) => [name, data.length]);
    expect(Object.fromEntries(entries.map(({ path, size }) => [path, size]))).toEqual(
      Object.fromEntries(sizes),
    );
    expect(await extract(path(), options)).toMatchObject({
      failures: [],
      notices: [],
      files: 5,
      tree: files,
    });
  });

  it('extracts without its neighbours, and from a folder down', () =>
    using(
      path(),
      async (archive) => {
        const destination = tempFolder();
        const entries = (await filesOf(archive)).filter(({ path }) => path === 'docs/deep/c.txt');
        await extractArchive(archive, { destination, entries, base: 'docs' });
        expect(readTree(destination)).toEqual({ 'deep/c.txt': files['docs/deep/c.txt'] });
      },
      options,
    ));

  it('opens beside the others, twice at once, and after a reader has given up', () =>
    using(
      path(),
      async (archive) => {
        const entries = await filesOf(archive);
        const opened = [...entries, ...entries].map((entry) => ({ entry, chunks: entry.open() }));
        for (const [index, { entry, chunks }] of opened.entries()) {
          const limit = index < entries.length ? 10 : Infinity;
          expect(
            (await collect(chunks, limit)).toString('latin1') === files[entry.path].slice(0, limit),
          ).toBe(true);
        }
      },
      options,
    ));

  it('stops when cancelled, and refuses once its archive is closed', async () => {
    const archive = await openArchive(path(), options);
    const big = (await filesOf(archive)).find(({ path }) => path === 'docs/big.txt');
    const controller = new AbortController();
    const reading = collect(big.open(controller.signal));
    controller.abort();
    expect(await rejection(reading)).toMatchObject({ code: 'cancelled' });
    await archive.close();
    expect(await rejection(collect(big.open()))).toMatchObject({ code: 'archive-closed' });
  });

  it('is found by content, whatever its name', async () => {
    const renamed = writeTempFile('misleading.tar.bz2', readFileSync(path()));
    expect(await using(renamed, testArchive, options)).toMatchObject({ failures: [], files: 5 });
  });
});

describe('many entries', () => {
  const many = Object.fromEntries(
    Array.from({ length: 1000 }, (_, index) => [`f/${index}.txt`, text(3000, index + 1)]),
  );
  let folder;
  const pack = (name) => packTree(name, (folder ??= writeTree(many)));

  /** Counts the passes over an archive: decoders started, or times its bytes were read. */
  function passCounter(path) {
    const children = [];
    const onChild = ({ process }) => children.push(process);
    subscribe('child_process', onChild);
    const read = vi.spyOn(Source.prototype, 'read');
    return () => {
      unsubscribe('child_process', onChild);
      const bytes = read.mock.results.reduce((sum, { value }) => sum + value.length, 0);
      return (
        children.filter(({ spawnargs }) => spawnargs[1] === 'x').length ||
        Math.round(bytes / statSync(path).size)
      );
    };
  }
  afterEach(() => vi.restoreAllMocks());

  it.each(['a.7z', 'a.tar.gz', 'a.tar.zst'])(
    'cost one pass over %s for 1,000 extract() calls in any order',
    (name) => {
      const path = pack(name);
      return using(path, async (archive) => {
        const entries = await filesOf(archive);
        const workFolder = tempFolder();
        const extraction = new DiskExtraction(workFolder, {}, new Tally(archive, undefined));
        const passes = passCounter(path);
        await Promise.all(entries.toReversed().map((entry) => entry.extract(extraction)));
        await extraction.close();
        expect(passes()).toBe(1);
        expect(readTree(join(workFolder, 'tree'))).toEqual(many);
      });
    },
  );

  it('are listed and extracted in the same pass over a tar.gz', async () => {
    const path = pack('a.tar.gz');
    const passes = passCounter(path);
    expect((await extract(path)).tree).toEqual(many);
    expect(passes()).toBe(1);
  });

  it.each(['a.7z', 'a.tar.gz'])('of %s come from the cache when they are browsed one by one', (name) => {
    const path = pack(name);
    const browse = async (archive) => {
      const entries = await filesOf(archive);
      const passes = passCounter(path);
      for (const at of [500, 501, 499, 520, 480, 500]) {
        expect((await collect(entries[at].open())).toString('latin1')).toBe(many[entries[at].path]);
      }
      expect(passes()).toBe(1);
    };
    return using(path, browse, { cacheNeighbours: true });
  });

  it('of a zip reach their readers in order through the worker threads', () =>
    using(pack('a.zip'), async (archive) => {
      const opened = (await filesOf(archive)).map((entry) => [entry.path, entry.open()]);
      for (const [path, chunks] of opened)
        expect((await collect(chunks)).toString('latin1')).toBe(many[path]);
    }));
});
