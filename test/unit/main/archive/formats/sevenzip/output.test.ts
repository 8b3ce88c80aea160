import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Backlog, BACKLOG_MEMORY } from '../../../../../../src/main/archive/formats/sevenzip/backlog';
import { itemReader } from '../../../../../../src/main/archive/formats/sevenzip/item-reader';
import { linesOf } from '../../../../../../src/main/archive/formats/sevenzip/lines';
import { RunLog } from '../../../../../../src/main/archive/formats/sevenzip/log';
import { itemsForOneRun } from '../../../../../../src/main/archive/formats/sevenzip/plan';
import { RecordReader } from '../../../../../../src/main/archive/formats/sevenzip/records';
import { Splitter } from '../../../../../../src/main/archive/formats/sevenzip/splitter';
import { collect } from '../../../../../../src/main/archive/io/chunks';
import { craftCab, craftRar4Of, craftRar5, lockedRar4Member } from '../../../../../support/craft-stored';
import { codes, extract, using } from '../../../../../support/engine';
import { seededBytes, tempFolder, writeTempFile, writeTree } from '../../../../../support/files';
import { packTree, sevenZip } from '../../../../../support/programs';

const numbered = (lengths: number[]) =>
  Object.fromEntries(lengths.map((length, at) => [`f${at}`, seededBytes(length, at + 1).toString()]));
const cabOf = (tree: Record<string, string>) =>
  craftCab(Object.entries(tree).map(([name, data]) => [Buffer.from(name), Buffer.from(data)]));

/** Counts the runs of 7-Zip that decode. */
function watchDecoders() {
  const children = [];
  const onChild = ({ process }) => children.push(process);
  subscribe('child_process', onChild);
  onTestFinished(() => void unsubscribe('child_process', onChild));
  return () => children.filter(({ spawnargs }) => spawnargs.includes('-so')).length;
}

/** Asks for all entries at once and reads one after the other. A failed one is `undefined`. */
const readInOrder = (path: string, options = {}) =>
  using(
    path,
    async (archive) => {
      const read = {};
      for (const [name, chunks] of (await archive.scan()).map((entry) => [entry.path, entry.open()]))
        read[name] = await collect(chunks).then(String, () => undefined);
      return read;
    },
    options,
  );

const tree = numbered([5_000_000, 0, ...Array(200).fill(3000), 1_000_000]);
it.each([
  ['7z', () => packTree('a.7z', tree, ['-mx1'])],
  ['WIM', () => packTree('a.wim', tree)],
  ['cabinet', () => writeTempFile('a.cab', cabOf(tree))],
])('decodes a sound %s once', async (_, make) => {
  const [path, runs] = [make(), watchDecoders()];
  expect(await readInOrder(path)).toEqual(tree);
  expect(runs()).toBe(1);
});

it('spares the large file that follows a damaged one', async () => {
  const { f0, f1 } = numbered([50_000, 5_000_000]);
  const bytes = readFileSync(packTree('a.7z', { f0, f1 }, ['-ms=off', '-mx1']));
  bytes.fill(0xff, 2000, 2100);
  expect(await readInOrder(writeTempFile('a.7z', bytes))).toEqual({ f0: undefined, f1 });
});

it('names the file whose bytes changed in a WIM', async () => {
  const { f1, ...intact } = numbered([5000, 5000, 5000]);
  const bytes = readFileSync(packTree('a.wim', { f1, ...intact }));
  bytes[bytes.indexOf(f1) + 10] ^= 1;
  const result = await extract(writeTempFile('a.wim', bytes));
  expect(result.failures).toEqual([{ code: 'bad-checksum', path: 'f1' }]);
  expect(result.tree).toEqual(intact);
});

it('never ends an entry of a cut cabinet on wrong bytes', async () => {
  const files = numbered([40_000, 0, 30_000, 10, 50_000]);
  const cab = cabOf(files);
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 200, max: cab.length - 1 }), async (length) => {
      const read = await readInOrder(writeTempFile('a.cab', cab.subarray(0, length)));
      expect(read.f4).toBeUndefined();
      if (length > 70_000) expect(read.f0).toBe(files.f0);
      for (const [name, contents] of Object.entries(read))
        expect([files[name], undefined]).toContain(contents);
    }),
    { numRuns: 8 },
  );
});

it('does not take a file for empty when its checksum says otherwise', async () => {
  const rar = craftRar4Of([
    { name: 'a', data: Buffer.from('hidden'), size: 0 },
    { name: 'b', data: Buffer.from('whole') },
  ]);
  const result = await extract(writeTempFile('a.rar', rar));
  expect(result).toMatchObject({ failures: [{ path: 'a' }] });
  expect(result.tree).toEqual({ b: 'whole' });
});

it('counts the alternate streams that it leaves out, and keeps their bytes out of the files', async () => {
  const files = numbered([100, 5_000_000]);
  const result = await extract(writeTempFile('a.rar', craftRar5(files, { 'Zone.Identifier': 'ZoneId=3' })));
  expect(result).toMatchObject({ failures: [], notices: [{ code: 'streams-left-out', detail: '2' }] });
  expect(result.tree).toEqual(files);
});

it('says that a 7z marks files to be deleted', async () => {
  const [old, update] = [packTree('old.7z', { kept: 'a', gone: 'b' }), join(tempFolder(), 'update.7z')];
  sevenZip(['u', old, '-u-', `-uq3!${update}`, '.'], { cwd: writeTree({ kept: 'a' }) });
  const { notices, tree } = await extract(update);
  expect({ notices, tree }).toEqual({
    notices: [{ code: 'deletions-left-out', detail: '1' }],
    tree: { kept: 'a' },
  });
});

describe('a RAR 4 with two passwords', () => {
  const files = { a: 'first', b: 'plain', c: 'second', d: 'first again' };
  let rar: Buffer | undefined;
  const make = () =>
    writeTempFile(
      'a.rar',
      (rar ??= craftRar4Of([
        lockedRar4Member('a', Buffer.from(files.a), 'one'),
        { name: 'b', data: Buffer.from(files.b) },
        lockedRar4Member('c', Buffer.from(files.c), 'two'),
        lockedRar4Member('d', Buffer.from(files.d), 'one'),
      ])),
    );

  it.each([
    ['one', 'two'],
    ['two', 'one'],
  ])('asks for both, given %s and then %s', async (...answers) => {
    expect(await readInOrder(make(), { passwords: { ask: async () => answers.shift() } })).toEqual(files);
  });

  it('gives up what one of them opens', async () => {
    const result = await extract(make(), { passwords: { known: ['one'] } });
    expect(codes(result.failures)).toEqual(['damaged-or-locked']);
    expect(Object.keys(result.tree)).toEqual(['a', 'b', 'd']);
  });
});

describe('output without checksums', () => {
  const itemsOf = (sizes: number[]) =>
    sizes.map((size, index) => itemReader(['Path', 'Size'], new Map())(['', `f${index}`, `${size}`], index));

  async function split(sizes: number[], output: string, log: string[], lineEnding = '\n') {
    const [items, got] = [itemsOf(sizes), {}];
    const sinkOf = ({ name }) => ({
      closed: false,
      write: (chunk) => void (got[name] = (got[name] ?? '') + chunk),
      end: () => void (got[name] += '.'),
      fail: () => void (got[name] = 'failed'),
    });
    const splitter = new Splitter(items, new Map(items.map((item) => [item, sinkOf(item)])), new Map());
    for (const character of output) await splitter.take(Buffer.from(character));
    expect(got).toEqual({});
    const bad = await splitter.finish(new RunLog(Buffer.from(['', ...log, ''].join(lineEnding)), items));
    return { got, bad: [...bad.keys()].map(({ name }) => name) };
  }

  it.each(['\n', '\r\n'])(
    'is not filled up from the next item, with lines that end in %j',
    async (ending) => {
      const log = ['- f0', '- f1', 'ERROR: Data Error : f1', '- f2'];
      expect(await split([2, 3, 2], 'aabcc', log, ending)).toEqual({ got: { f0: 'aa.' }, bad: ['f1'] });
    },
  );

  it.each(['aabbb', 'abb'])(
    'is not trusted at a length that the listing does not explain',
    async (output) => {
      expect(await split([2, 2], output, ['- f0', '- f1'])).toEqual({ got: {}, bad: [] });
    },
  );

  it('is not trusted for an item that 7-Zip did not begin', async () => {
    expect((await split([2, 2], 'aaxx', ['- f0', '- other'])).got).toEqual({ f0: 'aa.' });
  });

  it('is held only as far as there is room, and a larger item goes alone', () => {
    expect(itemsForOneRun(itemsOf([4, 4, 4]), 10)).toHaveLength(2);
    expect(itemsForOneRun(itemsOf([40, 4]), 10)).toHaveLength(1);
  });

  it('goes to disk when it outgrows memory, and comes back in order', () => {
    const backlog = new Backlog();
    const chunks = [Buffer.alloc(BACKLOG_MEMORY - 2), Buffer.from('a'), Buffer.from('bcd'), Buffer.from('e')];
    for (const chunk of chunks) backlog.add(chunk);
    expect([...backlog.take(BACKLOG_MEMORY - 2)]).toHaveLength(1);
    expect([4, Infinity].map((length) => [...backlog.take(length)].join(''))).toEqual(['abcd', 'e']);
    backlog.release();
  });
});

it('takes the line ending from the first line', () => {
  expect(linesOf('\r\na\r\nb\r\n')).toEqual(['', 'a', 'b']);
  expect(linesOf('\nname\r\n')).toEqual(['', 'name\r']);
});

it.each(['\n', '\r\n'])('reads records of any keys, wherever the chunks end, with %j', (ending) => {
  const records = [
    ['Path = a = b ', 'Size = 1', 'CRC = 0000000A'],
    ['Path = c\r', 'Size = ', 'CRC = '],
    ['Size = 3', 'Path = d', 'A note', '(.* = x'],
    ['Path = e', 'Size = 4', 'CRC = 0000000B', 'Encrypted = +'],
    ['Path = f', 'Size = 5', 'CRC = 0000000C'],
  ];
  const text = records.map((lines) => [...lines, '', ''].join(ending)).join('') + `Warnings: 1${ending}`;
  for (let cut = 0; cut <= text.length; cut++) {
    const reader = new RecordReader(new Map([['Type', '7z']]), ending);
    reader.read(reader.read(text.slice(0, cut)) + text.slice(cut));
    expect(reader.items.map(({ name, size, crc32, encrypted }) => [name, size, crc32, encrypted])).toEqual([
      ['a = b ', 1, 10, false],
      ['c\r', undefined, undefined, false],
      ['d', 3, undefined, false],
      ['e', 4, 11, true],
      ['f', 5, 12, false],
    ]);
  }
});
