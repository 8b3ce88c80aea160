import { closeSync, openSync, readFileSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { collect } from '../../../../../src/main/archive/io/chunks';
import { craftZip, fields, zipEnd, zipRecords } from '../../../../support/craft';
import { codes, extract, rejection, using } from '../../../../support/engine';
import { seededBytes, tempFolder, writeTempFile, writeTree } from '../../../../support/files';
import { packTree, run } from '../../../../support/programs';

const zipOf = (bytes) => writeTempFile('a.zip', bytes);
const three = ['a', 'b', 'c'].map((name, seed) => ({ name, data: seededBytes(3000, seed + 1).toString() }));
const treeOf = (entries) => Object.fromEntries(entries.map(({ name, data }) => [name, data]));

describe('a zip with quirks', () => {
  const stub = seededBytes(5000, 9);
  it.each([
    ['a stub', (zip) => [stub, zip]],
    ['trailing bytes', (zip) => [zip, stub]],
    ['more trailing bytes than a comment can hold', (zip) => [zip, seededBytes(200_000)]],
    ['a false end record after it', (zip) => [zip, zipEnd(1, 50, 7)]],
    ['both a stub and trailing bytes', (zip) => [stub, zip, stub]],
  ])('opens with %s', async (_name, wrap) => {
    const encrypted = readFileSync(packTree('a.zip', treeOf(three), ['-psecret']));
    for (const zip of [craftZip(three), encrypted]) {
      const result = await extract(zipOf(Buffer.concat(wrap(zip))), { passwords: { known: ['secret'] } });
      expect(result).toMatchObject({ failures: [], tree: treeOf(three) });
    }
  });

  it('reads Zip64, also behind a stub', async () => {
    const path = join(tempFolder(), 'a.zip');
    run('zip', ['-fz', path, 'a', 'b', 'c'], { cwd: writeTree(treeOf(three)) });
    expect((await extract(path)).tree).toEqual(treeOf(three));
    expect(await extract(zipOf(Buffer.concat([stub, readFileSync(path)])))).toMatchObject({
      failures: [],
      tree: treeOf(three),
    });
  });

  it.each([false, true])('streams a large entry to a file and to a reader (stored: %s)', async (stored) => {
    const data = seededBytes(9_000_000);
    const path = zipOf(craftZip([{ name: 'big', data, stored }]));
    expect((await extract(path)).tree.big === data.toString()).toBe(true);
    expect(
      (await using(path, async (archive) => collect((await archive.scan())[0].open()))).equals(data),
    ).toBe(true);
  });

  it('takes what zip read from a pipe for a file', async () => {
    expect((await extract(zipOf(run('zip', ['-', '-'], { input: 'piped' })))).tree).toEqual({ '-': 'piped' });
  });

  it('lists every entry when the 16-bit count has wrapped', () => {
    const entries = Array.from({ length: 65_540 }, (_, index) => ({ name: `${index}`, stored: true }));
    return using(zipOf(craftZip(entries)), async (archive) => {
      expect(await archive.scan()).toHaveLength(65_540);
      expect(archive.damage).toEqual([]);
    });
  });

  it('follows offsets and sizes that wrapped at 4 GiB', async () => {
    const huge = 2 ** 32 + 100;
    const first = zipRecords({ name: 'huge', data: Buffer.alloc(100), stored: true }, 0);
    const secondAt = first.local.length + 2 ** 32;
    const second = zipRecords({ name: 'after', data: 'beyond' }, secondAt);
    const directory = Buffer.concat([first.central, second.central]);
    const tail = Buffer.concat([
      second.local,
      directory,
      zipEnd(2, directory.length, secondAt + second.local.length),
    ]);
    const path = zipOf(first.local);
    const fd = openSync(path, 'r+');
    writeSync(fd, tail, 0, tail.length, secondAt);
    closeSync(fd);
    await using(path, async (archive) => {
      const [big, after] = await archive.scan();
      expect(big.size).toBe(huge);
      expect(String(await collect(after.open()))).toBe('beyond');
    });
  });

  it('keeps listing past an overlong extra field and strong encryption', async () => {
    const entries = [
      { ...three[0], extra: fields([0xcafe, 2], [99, 2]) },
      { ...three[1], flags: 0x41 },
      three[2],
    ];
    const listed = await using(zipOf(craftZip(entries)), (archive) => archive.scan());
    expect(listed.map(({ path, encrypted }) => [path, encrypted])).toEqual([
      ['a', false],
      ['b', true],
      ['c', false],
    ]);
  });

  it('does not call strong encryption damage', async () => {
    const { failures } = await extract(zipOf(craftZip([{ ...three[0], flags: 0x41 }])));
    expect(failures).toEqual([{ code: 'unsupported-method', path: 'a', detail: 'PKWARE strong encryption' }]);
  });

  it('prefers a Unicode path field unless the name was changed since', async () => {
    const field = (of) =>
      Buffer.concat([fields([0x7075, 2], [7, 2], [1, 1], [crc32(of), 4]), Buffer.from('é')]);
    const entries = [
      { name: Buffer.from('e'), extra: field('e') },
      { name: Buffer.from('new'), extra: field('old') },
    ];
    expect((await extract(zipOf(craftZip(entries)))).tree).toEqual({ é: '', new: '' });
  });

  it('reads DOS times as local and Unix times as exact', async () => {
    const extra = fields([0x5455, 2], [5, 2], [1, 1], [1_234_567_891, 4]);
    const { destination } = await extract(zipOf(craftZip([{ name: 'dos' }, { name: 'unix', extra }])));
    expect(statSync(join(destination, 'dos')).mtime).toEqual(new Date(2024, 0, 1, 12));
    expect(statSync(join(destination, 'unix')).mtimeMs).toBe(1_234_567_891_000);
  });

  it('names the entry whose method is unknown, and extracts the rest', async () => {
    const result = await extract(
      zipOf(craftZip([three[0], { ...three[1], stated: { method: 77 } }, three[2]])),
    );
    expect(result).toMatchObject({ failures: [{ code: 'unsupported-method', path: 'b' }] });
    expect(result.tree).toEqual(treeOf([three[0], three[2]]));
  });
});

describe('a damaged zip', () => {
  it.each([
    ['small', 3000],
    ['large', 9_000_000],
  ])('names a %s entry whose checksum is wrong', async (_size, length) => {
    const result = await extract(
      zipOf(craftZip([three[0], { name: 'b', data: seededBytes(length), stated: { crc: 1 } }, three[2]])),
    );
    expect(result.failures).toEqual([{ code: 'bad-checksum', path: 'b' }]);
    expect(result.tree).toEqual(treeOf([three[0], three[2]]));
  });

  it.each([false, true])('is salvaged when cut (sizes after the data: %s)', async (descriptor) => {
    const zip = craftZip(three.map((entry) => ({ ...entry, descriptor })));
    const result = await extract(zipOf(zip.subarray(0, zip.indexOf('PK\x01\x02') - 500)));
    expect(result.failures).toEqual([{ code: 'truncated', path: 'c' }, { code: 'salvaged' }]);
    expect(result.tree).toEqual(treeOf(three.slice(0, 2)));
  });

  it('is salvaged from the point where its directory is damaged', async () => {
    const zip = craftZip(three);
    zip.write('XX', zip.lastIndexOf('PK\x01\x02'));
    expect(await extract(zipOf(zip))).toMatchObject({
      failures: [{ code: 'salvaged' }],
      tree: treeOf(three),
    });
  });

  it('is not mistaken for a zip that is stored inside it', async () => {
    const inner = craftZip(three);
    const outer = craftZip([{ name: 'inner.zip', data: inner, stored: true }]);
    const result = await extract(zipOf(outer.subarray(0, outer.lastIndexOf('PK\x01\x02'))));
    expect(codes(result.failures)).toEqual(['salvaged']);
    expect(result.tree).toEqual({ 'inner.zip': inner.toString('latin1') });
  });
});

describe('a zip bomb', () => {
  it.each([100, 9_000_000])('is stopped at the %i bytes it declared', async (size) => {
    const result = await extract(
      zipOf(craftZip([{ name: 'bomb', data: Buffer.alloc(50_000_000), stated: { size } }])),
    );
    expect(result).toMatchObject({ failures: [{ code: 'wrong-size', path: 'bomb' }] });
    expect(result.tree).toEqual({});
    expect(result.bytes).toBeLessThanOrEqual(size);
  });

  it('is refused when its entries overlap', async () => {
    const entries = Array.from({ length: 100 }, (_, index) => ({
      name: `${index}`,
      data: 'shared',
      stated: { offset: 0 },
    }));
    expect(await rejection(extract(zipOf(craftZip(entries))))).toMatchObject({ code: 'overlapping-entries' });
  });

  it('is not what an honest file of zeros is', async () => {
    const result = await extract(zipOf(craftZip([{ name: 'zeros', data: Buffer.alloc(50_000_000) }])));
    expect(result).toMatchObject({ failures: [], bytes: 50_000_000 });
  });
});
