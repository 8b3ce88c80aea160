import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { filesToReplace } from '../../../../../src/main/archive/create/files-to-replace';
import { volumeName } from '../../../../../src/main/archive/create/output-names';
import { seededBytes, tempFolder, writeTree } from '../../../../support/files';
import { create } from '../../../../support/writing';

/** Cuts an archive into parts that are all exactly full. The smallest factor of its length is their number. */
async function fullParts(type: 'zip' | '7z' | 'tar' | 'tar.gz', settings = {}) {
  for (let size = 5000; ; size += 17) {
    const folder = writeTree({ noise: seededBytes(size, 1, 'noise') });
    const whole = readFileSync((await create(type, folder, settings)).results[0]);
    const count = [2, 3, 5, 7].find((factor) => whole.length % factor === 0);
    if (!count) continue;
    const [output, volumeSize] = [join(tempFolder(), `a.${type}`), whole.length / count];
    for (let index = 0; index < count; index++)
      writeFileSync(volumeName(output, index), whole.subarray(index * volumeSize, (index + 1) * volumeSize));
    writeFileSync(volumeName(output, count), 'mine');
    return { output, volumeSize, count };
  }
}

test.each([
  ['zip', {}],
  ['7z', {}],
  ['7z', { password: 'secret', hideNames: true }],
  ['tar', {}],
  ['tar.gz', {}],
] as const)(
  'a stranger after the full last part of a %s %o outlives its replacement',
  async (type, settings) => {
    const { output, volumeSize, count } = await fullParts(type, settings);
    const options = { output, volumeSize, onTaken: () => 'replace' as const };
    const { replaced } = await create(type, writeTree({ a: 'new' }), options);
    expect([replaced, readFileSync(volumeName(output, count), 'utf8')]).toEqual([count, 'mine']);
  },
);

test('where damage hides the end of a set, only its first part counts', async () => {
  const { output, volumeSize } = await fullParts('tar.gz');
  writeFileSync(`${output}.002`, seededBytes(volumeSize, 2, 'noise'));
  expect((await filesToReplace(output, { volumeSize })).map((part) => basename(part))).toEqual([
    'a.tar.gz.001',
  ]);
});
