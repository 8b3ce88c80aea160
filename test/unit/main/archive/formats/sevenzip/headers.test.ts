import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { amendItems } from '../../../../../../src/main/archive/formats/sevenzip/headers/amend';
import { listItems } from '../../../../../../src/main/archive/formats/sevenzip/listing';
import { Source } from '../../../../../../src/main/archive/io/source';
import { craftCab, craftRar4Of } from '../../../../../support/craft-stored';
import { extract } from '../../../../../support/engine';
import { writeTempFile } from '../../../../../support/files';
import { valise } from '../../../../../support/programs';

const STUB = Buffer.from('MZ'.padEnd(4096, '\0'));
/** The second byte of the first character is a backslash. */
const NAMES = ['表示\\漢字.txt', 'plain.txt', '表.txt'].map((name) => iconv.encode(name, 'shift_jis'));
const cab = craftCab(NAMES.map((name) => [name, Buffer.from('x')]));
const rar = craftRar4Of(NAMES.map((name) => ({ name, data: Buffer.from('x') })));
const archives: [string, Buffer][] = [
  ['a.cab', cab],
  ['a.rar', rar],
  ['cab.exe', Buffer.concat([STUB, cab])],
  ['rar.exe', Buffer.concat([STUB, rar])],
];

it.each(archives)('reads the legacy names of %s', async (name, bytes) => {
  const { tree } = await extract(writeTempFile(name, bytes), { encoding: 'shift_jis' });
  expect(tree).toEqual({ '表示/漢字.txt': 'x', 'plain.txt': 'x', '表.txt': 'x' });
});

it.each(archives)(
  'finds the stored names of %s after 7-Zip has decoded them, as on Windows',
  async (name, bytes) => {
    const path = writeTempFile(name, bytes);
    const listing = await listItems({ path, type: undefined }, undefined, undefined);
    const items = listing.items.map((item, at) => ({
      ...item,
      name: Buffer.from(iconv.decode(NAMES[at], 'cp1252')).toString('latin1'),
    }));
    const source = new Source([path]);
    const amended = await amendItems({ ...listing, items }, source);
    source.close();
    expect(amended.map(({ storedName }) => Buffer.from(storedName, 'latin1'))).toEqual(NAMES);
  },
);

const noonOn = (month: number) => ((2020 - 1980) << 25) | (month << 21) | (15 << 16) | (12 << 11);
function cabOfSeasons() {
  const bytes = craftCab(['winter', 'summer'].map((name) => [Buffer.from(name), Buffer.from('x')]));
  bytes.writeUInt16LE(noonOn(1) >>> 16, bytes.indexOf('winter') - 6);
  bytes.writeUInt16LE(noonOn(7) >>> 16, bytes.indexOf('summer') - 6);
  return bytes;
}
const rarOfSeasons = () =>
  craftRar4Of([1, 7].map((month) => ({ name: `m${month}`, data: Buffer.from('x'), dosTime: noonOn(month) })));

it.each([
  ['a.cab', cabOfSeasons()],
  ['a.rar', rarOfSeasons()],
  ['a.exe', Buffer.concat([STUB, rarOfSeasons()])],
])('reads noon in %s as noon in either season', (name, bytes) => {
  const { stdout } = valise(['list', '--json', writeTempFile(name, bytes)], {
    env: { ...process.env, TZ: 'Europe/Berlin' },
  });
  const times = stdout
    .trim()
    .split('\n')
    .map((line) => Date.parse(JSON.parse(line).modified));
  expect(times).toEqual([Date.UTC(2020, 0, 15, 11), Date.UTC(2020, 6, 15, 10)]);
});
