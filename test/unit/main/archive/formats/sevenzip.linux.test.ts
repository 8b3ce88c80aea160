import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { collect } from '../../../../../src/main/archive/io/chunks';
import { craftZip, withZipComment } from '../../../../support/craft';
import { craftCab, craftRar4 } from '../../../../support/craft-stored';
import { extract, rejection, using } from '../../../../support/engine';
import { seededBytes, tempFolder, writeTempFile, writeTree } from '../../../../support/files';
import { packTree, run, sevenZip } from '../../../../support/programs';

const numbered = (count, length) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, at) => [`f${at}`, seededBytes(length, at + 1).toString()]),
  );

function damage(path, fraction) {
  const bytes = readFileSync(path);
  bytes[Math.floor(bytes.length * fraction)] ^= 0x55;
  writeFileSync(path, bytes);
  return path;
}

it('reaches each of many awkward names by itself', async () => {
  const names = [
    '-rf',
    '@list',
    'a*.txt',
    'ab.txt',
    ' padded ',
    '"quoted"',
    'x = y',
    'a_b\nc',
    'a\nb_c',
    'a_b_c',
    'cr\r',
    'dir\n/in_side',
    '👋',
  ];
  const tree = Object.fromEntries(names.map((name, index) => [name, `${'.'.repeat(index)}${index}`]));
  const path = join(tempFolder(), 'k*.7z');
  sevenZip(['a', path, '.'], { cwd: writeTree(tree) });
  expect((await extract(path)).tree).toEqual(tree);
  await using(path, async (archive) => {
    for (const entry of await archive.scan())
      expect(String(await collect(entry.open()))).toBe(tree[entry.path] ?? '');
  });
});

it('tells apart entries of one name', async () => {
  const path = packTree('a.7z', { a: 'first', b: 'second', c: 'third' });
  sevenZip(['rn', path, 'b', 'a']);
  expect((await extract(path)).tree).toEqual({ a: 'first', 'a (2)': 'second', c: 'third' });
  await using(path, async (archive) =>
    expect(String(await collect((await archive.scan())[1].open()))).toBe('second'),
  );
});

it('is not misled by a comment that imitates a listing', async () => {
  const comment = 'x\n}\n\n----------\nPath = forged\nSize = 1\nOffset = 0\n\n- forged\n{';
  const zip = readFileSync(packTree('a.zip', numbered(2, 5000), ['-mm=BZip2']));
  const path = writeTempFile('a.zip', withZipComment(zip, comment));
  expect(await extract(path)).toMatchObject({ failures: [], tree: numbered(2, 5000) });
});

it.each([
  ['a.7z', ['-ms=off']],
  ['a.7z', ['-mx0']],
  ['a.zip', ['-mm=LZMA']],
  ['a.zip', ['-psecret', '-mem=AES256']],
])('loses only the damaged entry of %s made with %s', async (name, options) => {
  const { f2, ...intact } = numbered(5, 50_000);
  const result = await extract(damage(packTree(name, { f2, ...intact }, options), 0.5), {
    passwords: { known: ['secret'] },
  });
  expect(result.failures.map(({ path }) => path)).toEqual(['f2']);
  expect(result.tree).toEqual(intact);
});

it('gives up the start of a damaged solid block and the blocks after it', async () => {
  const tree = numbered(9, 400_000);
  const result = await extract(damage(packTree('a.7z', tree, ['-ms=3f', '-mx1']), 0.5));
  const failed = result.failures.map(({ path }) => path);
  expect(failed).toEqual(expect.arrayContaining(['f4', 'f5']));
  expect(result.tree).toEqual(
    Object.fromEntries(Object.entries(tree).filter(([name]) => !failed.includes(name))),
  );
  expect(Object.keys(result.tree)).toEqual(expect.arrayContaining(['f0', 'f1', 'f2', 'f6', 'f7', 'f8']));
});

it('never fills up a cut entry of a format without checksums', async () => {
  const cab = craftCab(
    Object.entries(numbered(3, 32_768)).map(([name, data]) => [Buffer.from(name), Buffer.from(data)]),
  );
  const result = await extract(writeTempFile('cut.cab', cab.subarray(0, -2000)));
  expect(result.tree).toEqual(numbered(2, 32_768));
  expect(result.failures).toContainEqual(expect.objectContaining({ path: 'f2' }));
});

it('shows the members of a Debian package', async () => {
  const members = {
    'debian-binary': '2.0\n',
    'control.tar.gz': readFileSync(packTree('c.tar.gz', { control: 'x' }), 'latin1'),
  };
  const cwd = writeTree({ ...members, 'control.tar.gz': Buffer.from(members['control.tar.gz'], 'latin1') });
  run('bsdtar', ['-cf', 'a.deb', '--format', 'ar', ...Object.keys(members)], { cwd });
  expect((await extract(join(cwd, 'a.deb'))).tree).toEqual(members);
});

it('finds a 7z inside a self-extracting program', async () => {
  const stub = Buffer.concat([Buffer.from('MZ'), seededBytes(20_000, 3, 'noise')]);
  const path = writeTempFile(
    'setup.exe',
    Buffer.concat([stub, readFileSync(packTree('a.7z', { a: 'inside' }))]),
  );
  expect((await extract(path)).tree).toEqual({ a: 'inside' });
});

it('does not mistake a self-extractor for a document that it stores', async () => {
  const document = craftZip([{ name: 'word/document.xml', data: 'text' }]);
  const stub = readFileSync('/bin/true');
  const sevenZipped = readFileSync(packTree('a.7z', { 'in.docx': document }, ['-mx0']));
  const zipped = craftZip([{ name: 'in.docx', data: document, stored: true }]);
  for (const payload of [sevenZipped, zipped.subarray(0, zipped.lastIndexOf('PK\x01\x02'))]) {
    const { tree } = await extract(writeTempFile('setup.exe', Buffer.concat([stub, payload])));
    expect(Object.keys(tree)).toEqual(['in.docx']);
  }
});

it('tells a damaged header of a RAR 4 from bytes after its end', async () => {
  const rar = craftRar4({ first: '1', second: '2' });
  expect((await extract(writeTempFile('a.rar', Buffer.concat([rar, seededBytes(100)])))).failures).toEqual(
    [],
  );
  rar[rar.indexOf('second') - 30] ^= 0x20;
  expect((await extract(writeTempFile('a.rar', rar))).failures).not.toEqual([]);
});

it('says that a cut 7z is cut', async () => {
  const path = writeTempFile('a.7z', readFileSync(packTree('a.7z', numbered(2, 5000))).subarray(0, 2000));
  expect(await rejection(extract(path))).toMatchObject({ code: 'truncated', path });
});

it.each([
  ['', 'empty'],
  ['<!DOCTYPE html><title>404</title>', 'web'],
  ['Just some words.\n', 'text'],
  ['%PDF-1.7', 'pdf'],
  [Buffer.alloc(50_000), 'zeros'],
  [readFileSync('/bin/true'), 'program'],
])('says what a file that is no archive seems to be (%#)', async (contents, detail) => {
  expect(await rejection(extract(writeTempFile('a.zip', contents)))).toMatchObject({
    code: 'not-an-archive',
    detail,
  });
});

it('opens an empty zip', async () => {
  expect(await extract(writeTempFile('a.zip', craftZip([])))).toMatchObject({ failures: [], results: [] });
});
