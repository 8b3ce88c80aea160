import { expect, it } from 'vitest';
import { diskSource } from '../../../../../src/main/archive/create/disk-source';
import { WriteJob } from '../../../../../src/main/archive/create/job';
import { walk } from '../../../../../src/main/archive/create/walk';
import { writeSevenZip } from '../../../../../src/main/archive/formats/sevenzip/write/seven-zip-writer';
import { extract } from '../../../../support/engine';
import { tempFolder, writeTree } from '../../../../support/files';
import { pretendPlatform } from '../../../../support/platform';

it('leaves links out of a 7z on Windows, and names each', async () => {
  const folder = writeTree({ 'real/a': 'text', 'real/inner': { link: 'a' }, junction: { link: 'real' } });
  const job = new WriteJob('a.7z', { type: '7z' }, {});
  const source = diskSource(await walk([`${folder}/.`], { own: [] }, job), job);
  const output = `${tempFolder()}/a.7z`;
  pretendPlatform('win32');
  await writeSevenZip(source, output, job);

  expect(job.notices).toEqual(
    ['junction', 'real/inner'].map((path) => ({ code: 'link-left-out-of-7z', path })),
  );
  expect(job.files).toBe(1);
  expect((await extract(output)).tree).toEqual({ 'real/a': 'text' });
});
