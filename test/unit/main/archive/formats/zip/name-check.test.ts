import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { convertArchive } from '../../../../../../src/main/archive/create/convert-archive';
import { castsDoubt } from '../../../../../../src/shared/problem';
import { zipEnd, zipRecords } from '../../../../../support/craft';
import { codes, extract, using } from '../../../../../support/engine';
import { seededBytes, tempFolder, writeTempFile } from '../../../../../support/files';
import { packTree } from '../../../../../support/programs';

/** A zip of one file, with these names in its directory and in its local header. */
function zipNamed(listed, local, contents = {}) {
  const { central } = zipRecords({ name: listed, data: 'text', ...contents }, 0);
  const body = zipRecords({ name: local, data: 'text', ...contents }, 0).local;
  return writeTempFile('a.zip', Buffer.concat([body, central, zipEnd(1, central.length, body.length)]));
}

const twoNames = { code: 'two-names', path: 'report.txx', detail: 'report.txt' };

it.each([
  ['deflated', {}],
  ['stored', { stored: true }],
  ['empty', { data: '' }],
  ['large', { data: Buffer.alloc(9 * 2 ** 20) }],
])('says when the directory misnames a file that is %s', async (_kind, contents) => {
  const { failures, notices, tree } = await extract(zipNamed('report.txx', 'report.txt', contents));
  expect([failures, notices, Object.keys(tree)]).toEqual([[], [twoNames], ['report.txx']]);
  expect(notices.every(castsDoubt)).toBe(true);
});

it('says so of a file that 7-Zip decodes', async () => {
  const zip = readFileSync(packTree('a.zip', { 'report.txt': seededBytes(9000) }, ['-mm=BZip2']));
  zip.write('report.txx', zip.lastIndexOf('report.txt'));
  expect((await extract(writeTempFile('a.zip', zip))).notices).toEqual([twoNames]);
});

it.each(['tar', '7z'])('says so once in a conversion to %s', async (type) => {
  const { notices } = await using(zipNamed('report.txx', 'report.txt'), (archive) =>
    convertArchive(archive, { output: join(tempFolder(), `a.${type}`), type }),
  );
  expect(notices.filter(castsDoubt)).toEqual([twoNames]);
});

it.each([
  ['kind of slash', 'a/b.txt', 'a\\b.txt'],
  ['code page', Buffer.from('caf\x82.txt', 'latin1'), Buffer.from('caf\xe9.txt', 'latin1')],
  ['encoding', 'café.txt', Buffer.from('caf\x82.txt', 'latin1')],
])('takes names that differ in their %s for the same', async (_kind, listed, local) => {
  const { failures, notices } = await extract(zipNamed(listed, local));
  expect(failures).toEqual([]);
  expect(codes(notices)).not.toContain('two-names');
});

it('never passes over a flipped bit in a name', async () => {
  const name = 'Отчёты/2024 report.txt';
  const whole = readFileSync(zipNamed(name, name));
  const start = whole.lastIndexOf(name);
  await fc.assert(
    fc.asyncProperty(fc.nat(Buffer.byteLength(name) - 1), fc.nat(7), async (at, bit) => {
      const zip = Buffer.from(whole);
      zip[start + at] ^= 1 << bit;
      expect(codes((await extract(writeTempFile('a.zip', zip))).notices)).toContain('two-names');
    }),
    { numRuns: 40 },
  );
});
