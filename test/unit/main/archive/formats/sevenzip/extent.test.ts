import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { craftCab, craftRar4Volumes, craftRar5 } from '../../../../../support/craft-stored';
import { extract, using } from '../../../../../support/engine';
import { seededBytes, writeTempFile, writeTree } from '../../../../../support/files';
import { packTree } from '../../../../../support/programs';

const STUB = Buffer.from('MZ'.padEnd(4096, '\0'));
const JUNK = seededBytes(3000, 1, 'noise');
const SIGNATURE = Buffer.concat([
  Buffer.from('308203e806092a864886f70d010702', 'hex'),
  JUNK.subarray(0, 989),
]);

it.each([
  ['7z', () => readFileSync(packTree('a.7z', { a: 'text' }))],
  ['rar', () => craftRar5({ a: 'text' })],
  ['cab', () => craftCab([[Buffer.from('a'), Buffer.from('text')]])],
  ['zip', () => readFileSync(packTree('a.zip', { a: 'text' }))],
])('mentions what surrounds a %s, unless it is a stub, a signature or padding', async (_, make) => {
  const archive = make();
  const noticesOf = async (...parts: Buffer[]) => {
    const { tree, failures, notices } = await extract(writeTempFile('a.bin', Buffer.concat(parts)));
    expect({ tree, failures }).toEqual({ tree: { a: 'text' }, failures: [] });
    return notices;
  };
  expect(await noticesOf(STUB, archive, SIGNATURE)).toEqual([]);
  expect(await noticesOf(archive, Buffer.alloc(500))).toEqual([]);
  expect(await noticesOf(archive, JUNK)).toEqual([{ code: 'unread-data', detail: '3000' }]);
  expect(await noticesOf(JUNK, archive)).toEqual([{ code: 'unread-data', detail: '3000' }]);
});

it('counts only the volumes that 7-Zip read', async () => {
  const parts = [...craftRar4Volumes('a', JUNK, true), craftRar5({ other: 'of an older set' })];
  const names = parts.map((_, at) => `a.part${at + 1}.rar`);
  const folder = writeTree(Object.fromEntries(names.map((name, at) => [name, parts[at]])));
  await using(join(folder, names[0]), async (archive) => {
    await archive.scan();
    expect(archive.consumedVolumes).toEqual(names.slice(0, 3).map((name) => join(folder, name)));
  });
});
