import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { craftTar, fields } from '../../../../support/craft';
import { extract, using } from '../../../../support/engine';
import { seededBytes, writeTempFile, writeTree } from '../../../../support/files';
import { packTree, run, valise } from '../../../../support/programs';
import { compress, cpioOf } from '../../../../support/streams';

const COMPRESSORS = ['gzip', 'bzip2', 'xz', 'zstd', 'lz4', 'lzip'];
const tree = { a: seededBytes(5000).toString(), b: 'second' };
const tar = craftTar(Object.entries(tree).map(([name, data]) => ({ name, data })));
const extra = seededBytes(1234, 9);
const unread = (length) => [{ code: 'unread-data', detail: String(length) }];
const extractParts = (...parts) =>
  extract(writeTempFile('archive', Buffer.concat(parts.map((part) => Buffer.from(part)))));
const packed = (format) => readFileSync(packTree('archive', tree, ['--format', format]));
const image = (...options) => run('xorriso', ['-as', 'mkisofs', '-R', ...options, writeTree(tree)]);

describe.each([
  ['tar', () => tar],
  ['cpio', () => cpioOf(tree)],
  ['xar', () => packed('xar')],
  ['LHA', () => readFileSync(join(import.meta.dirname, '../formats/fixtures/methods.lzh'))],
  ['ISO', () => image()],
  ...[...COMPRESSORS, 'lzma'].map((program) => [`tar in ${program}`, () => compress(program, tar)]),
  ...COMPRESSORS.map((program) => [
    `two members of ${program}`,
    () => Buffer.concat([compress(program, tree.a), compress(program, tree.b)]),
  ]),
])('%s', (_name, make) => {
  test('has padding passed over in silence, and other bytes mentioned with their size', async () => {
    const archive = make();
    const sound = await extractParts(archive);
    expect(sound).toMatchObject({ failures: [], notices: [] });
    expect(await extractParts(archive, Buffer.alloc(1001))).toMatchObject({
      failures: [],
      notices: [],
      tree: sound.tree,
    });
    for (const tail of [extra, '\n']) {
      expect(await extractParts(archive, tail)).toMatchObject({
        failures: [],
        notices: unread(tail.length),
        tree: sound.tree,
      });
    }
  });
});

test.each(COMPRESSORS)('no block of a long %s is lost when other bytes follow it', async (program) => {
  const contents = seededBytes(450_000);
  const { notices, tree } = await extractParts(run(program, ['-1c'], { input: contents }), extra);
  expect([notices, tree.archive === contents.toString()]).toEqual([unread(extra.length), true]);
});

test('bytes after the end mark count also inside the compression', async () => {
  for (const container of [tar, cpioOf(tree)]) {
    const result = await extractParts(gzipSync(Buffer.concat([container, extra])));
    expect(result).toMatchObject({ failures: [], notices: unread(extra.length), tree });
  }
});

test('a stray byte after half an end mark, or after an ar, is no damage', async () => {
  const stray = Buffer.alloc(512).fill('\n', 511);
  expect(await extractParts(tar.subarray(0, -512), stray)).toMatchObject({
    failures: [],
    notices: unread(1),
    tree,
  });
  const library = `!<arch>\n${'x.o/'.padEnd(48)}${'2'.padEnd(10)}\`\nab`;
  expect(await extractParts(library, '\n')).toMatchObject({
    failures: [],
    notices: unread(1),
    tree: { 'x.o': 'ab' },
  });
});

test('the boot partition of a hybrid image and the ticket of a package are known', async () => {
  const hybrid = image('-append_partition', '2', '0xef', writeTempFile('efi.img', extra));
  const mark = (type, length) =>
    Buffer.concat([Buffer.from('t8lr'), fields([1, 2], [type, 2], [length, 4], [0, 4])]);
  expect(await extractParts(hybrid)).toMatchObject({ failures: [], notices: [], tree });
  const stapled = await extractParts(packed('xar'), mark(1, 0), extra, mark(2, extra.length));
  expect(stapled).toMatchObject({ failures: [], notices: [], tree });
});

describe.each(COMPRESSORS)('a tar in members of %s', (program) => {
  const firstLength = 512 + 5120;
  const members = (at) => [compress(program, tar.subarray(0, at)), compress(program, tar.subarray(at))];

  test.each([firstLength, 2000])('fails when the member at %i has lost its signature', async (at) => {
    const [first, second] = members(at);
    const { failures } = await extractParts(first, second.fill('X', 0, 6));
    expect(failures).toContainEqual({ code: 'damaged-tail', detail: String(second.length) });
  });

  test('has a notice when a later member is gone', async () => {
    expect(await extractParts(members(firstLength)[0])).toMatchObject({
      failures: [],
      notices: [{ code: 'no-end-mark' }],
    });
  });

  test('is read across padding between its members', async () => {
    const [first, second] = members(2000);
    expect(await extractParts(first, Buffer.alloc(301), second)).toMatchObject({
      failures: [],
      notices: [],
      tree,
    });
  });
});

test('an edit does not drop what was not read', () => {
  const bytes = Buffer.concat([tar, extra]);
  const path = writeTempFile('a.tar', bytes);
  expect(valise(['delete', path, 'a'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('extra data'),
  });
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

test('the command line says how much was not read, and succeeds', () => {
  const { status, stderr } = valise(
    ['test', writeTempFile('log.gz', Buffer.concat([gzipSync('a'), extra]))],
    { env: { ...process.env, LC_ALL: 'en_US.UTF-8' } },
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('did not read 1.2 kB')]);
});

test.each(['a.tar', 'a.7z'])('%s offers no editing, which would drop its extra data', async (name) => {
  const path = writeTempFile(name, Buffer.concat([readFileSync(packTree(name, tree)), extra]));
  expect(await using(path, (archive) => archive.scan().then(() => archive.editor))).toBeUndefined();
  expect(valise(['delete', path, 'a'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('extra data'),
  });
});
