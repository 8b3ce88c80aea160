import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { crc16 } from '../../../../../src/main/archive/formats/lzh/crc16';
import { fields } from '../../../../support/craft';
import { codes, extract } from '../../../../support/engine';
import { readTree, seededBytes, tempFolder, writeTempFile } from '../../../../support/files';
import { run } from '../../../../support/programs';

// The fixtures were packed by jLHA from the contents below, with header levels 0, 1 and 2 in turn.
const fixture = (name: string) => join(import.meta.dirname, 'fixtures', name);
const short = seededBytes(600).toString('latin1');
const methods = {
  ...Object.fromEntries([0, 1, 4, 5, 6, 7].map((method) => [`lh${method}/short.txt`, short])),
  'lh5/zeros.bin': '\0'.repeat(5000),
};

const TIME = 1_700_000_000;
const raw = (text: string) => Buffer.from(text, 'latin1');
const unixMode = (mode: number) => fields([mode, 2]);

/** A stored member with a header of level 2 and the given extensions, by type. */
function member(method: string, system: string, extensions: Record<number, Buffer>, text = '') {
  const data = Buffer.from(text);
  const chain = Object.entries({ 0: Buffer.alloc(2), ...extensions }).flatMap(([type, bytes]) => [
    fields([bytes.length + 3, 2], [Number(type), 1]),
    bytes,
  ]);
  const facts = fields([data.length, 4], [data.length, 4], [TIME, 4], [0x20, 1], [2, 1], [crc16(data), 2]);
  const header = Buffer.concat([raw(`\0\0-${method}-`), facts, raw(system), ...chain, Buffer.alloc(2)]);
  header.writeUInt16LE(header.length);
  header.writeUInt16LE(crc16(header), 27);
  return Buffer.concat([header, data]);
}

const archiveOf = (...members: Buffer[]) => writeTempFile('a.lzh', Buffer.concat([...members, raw('\0')]));

test('every method and header level is read', async () => {
  expect(await extract(fixture('methods.lzh'))).toMatchObject({ failures: [], tree: methods });
});

test('long files outlast the window and the adaptive tree', async () => {
  const { tree, failures } = await extract(fixture('long.lzh'));
  expect(failures).toEqual([]);
  expect(tree).toEqual({
    'lh1/varied.bin': Buffer.from(seededBytes(34_000, 1, 'noise').map((byte) => byte & 127)).toString(),
    'lh7/long.txt': Array.from({ length: 15_000 }, (_, n) => `line ${(n * n) % 1009} of the text\n`).join(''),
  });
});

test('links, modes and times from Unix come out as bsdtar gives them', async () => {
  const path = archiveOf(
    member('lh0', 'U', { 1: raw('run.sh'), 2: raw('bin\xff'), 0x50: unixMode(0o100755) }, 'echo'),
    member('lhd', 'U', { 1: raw('run.sh'), 2: raw('docs\xfflink|..\xffbin\xff'), 0x50: unixMode(0o120777) }),
    member('lhd', 'U', { 2: raw('empty\xff'), 0x50: unixMode(0o40755) }),
  );
  const peer = tempFolder();
  run('bsdtar', ['-xf', path, '-C', peer]);
  const { tree, destination } = await extract(path);
  expect(tree).toEqual({ 'bin/run.sh': 'echo', 'docs/link': { link: '../bin/run.sh' }, empty: null });
  expect(tree).toEqual(readTree(peer));
  const { mode, mtimeMs } = statSync(join(destination, 'bin/run.sh'));
  expect([mode & 0o100, mtimeMs]).toEqual([0o100, TIME * 1000]);
});

test('names from Windows are decoded before they are split, and Unicode parts win', async () => {
  const shiftJis = Buffer.from('8e9197bf5c975c92e8955c2e747874', 'hex');
  const { tree } = await extract(
    archiveOf(
      member('lh0', 'M', { 1: shiftJis }, 'a'),
      member('lh0', 'M', { 1: shiftJis, 2: raw('_\xff'), 0x45: Buffer.from('Ü\uffff', 'utf16le') }, 'b'),
      member('lh0', 'M', { 1: raw('_.txt'), 2: raw('x\xff'), 0x44: Buffer.from('é.txt', 'utf16le') }, 'c'),
    ),
  );
  expect(tree).toEqual({ '資料/予定表.txt': 'a', 'Ü/資料/予定表.txt': 'b', 'x/é.txt': 'c' });
});

test('a damaged header, damaged data and an unknown method each cost one file', async () => {
  const file = (name: string, method = 'lh0') => member(method, 'M', { 1: raw(name) }, name);
  const { tree, failures } = await extract(
    archiveOf(
      file('one'),
      file('header').fill(1, 16, 17),
      file('data').fill('!', 39),
      file('old', 'lh2'),
      file('two'),
    ),
  );
  expect(tree).toEqual({ one: 'one', two: 'two' });
  expect(codes(failures).sort()).toEqual(['bad-checksum', 'damaged', 'unsupported-method']);
});

test('the help text of an Amiga self-extractor is not its archive', async () => {
  const stub = [
    raw('\0\0\x03\xf3 LhASFX V1.2'),
    member('lh0', 'A', { 1: raw('usage') }, 'help'),
    raw('\0\0\0'),
  ];
  const path = archiveOf(...stub, member('lh0', 'A', { 1: raw('real') }, 'contents'));
  const { failures, notices, tree } = await extract(path);
  expect([failures, notices, tree]).toEqual([[], [], { real: 'contents' }]);
});

test('a cut between two members is noticed', async () => {
  const cut = writeTempFile('cut.lzh', readFileSync(fixture('methods.lzh')).subarray(0, -1));
  expect(await extract(cut)).toMatchObject({
    tree: methods,
    failures: [],
    notices: [{ code: 'no-end-mark' }],
  });
});
