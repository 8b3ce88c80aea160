import { expect, test } from 'vitest';
import { extract } from '../../../../support/engine';
import { seededBytes, writeTempFile } from '../../../../support/files';
import { compress } from '../../../../support/streams';

const SECTOR = 512;

/** `length` bytes that begin with `magic` and have these 32-bit numbers at these offsets. */
function record(length, magic, numbers) {
  const bytes = Buffer.alloc(length);
  bytes.write(magic);
  for (const [at, number] of Object.entries(numbers)) bytes.writeUInt32BE(number, Number(at));
  return bytes;
}

function craftDmg(sectors, program, method) {
  const blocks = sectors.map((sector) => compress(program, sector));
  const data = Buffer.concat(blocks);
  const table = Buffer.concat([
    record(204, 'mish', { 4: 1, 20: blocks.length, 200: blocks.length + 1 }),
    ...blocks.map(({ length }, at) =>
      record(40, '', { 0: method, 12: at, 20: 1, 28: Buffer.concat(blocks.slice(0, at)).length, 36: length }),
    ),
    record(40, '', { 0: 0xffffffff, 12: blocks.length, 28: data.length }),
  ]);
  const list = `<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0"><dict><key>resource-fork</key><dict><key>blkx</key><array><dict>
<key>Name</key><string>disk</string><key>Data</key><data>${table.toString('base64')}</data>
</dict></array></dict></dict></plist>`;
  const trailer = {
    4: 4,
    8: SECTOR,
    36: data.length,
    220: data.length,
    228: list.length,
    496: blocks.length,
  };
  return Buffer.concat([data, Buffer.from(list), record(SECTOR, 'koly', trailer)]);
}

test.each([
  ['bzip2', 0x80000006],
  ['xz', 0x80000008],
])('a disk image that begins with a block of %s is read as an image', async (program, method) => {
  const sectors = [seededBytes(SECTOR, 1), seededBytes(SECTOR, 2)];
  const { failures, notices, tree } = await extract(
    writeTempFile('a.dmg', craftDmg(sectors, program, method)),
  );
  expect([failures, notices, Object.values(tree)]).toEqual([[], [], [sectors.join('')]]);
});
