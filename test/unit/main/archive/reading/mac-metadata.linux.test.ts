import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { appleDouble, craftTar } from '../../../../support/craft';
import { extract, using } from '../../../../support/engine';
import { writeTempFile } from '../../../../support/files';
import { packTree } from '../../../../support/programs';

const real = {
  'top/a.txt': 'a',
  'top/._notes': 'plain text, and long enough to be a sidecar',
  'top/__MACOSX/thesis.txt': 'years of work',
};
const metadata = {
  '._top': appleDouble,
  'top/._a.txt': appleDouble,
  '__MACOSX/top/._a.txt': appleDouble,
  '__MACOSX/top/._empty': '',
  '__MACOSX/.DS_Store': '\0\0\0\x01Bud1',
};

describe.each(['a.zip', 'a.7z', 'a.tar', 'a.tar.gz', 'a.cpio', 'a.xar'])('in %s', (name) => {
  const pack = () => packTree(name, { ...real, ...metadata });

  it('metadata is left out by its contents, and real files of such names are not', async () => {
    const result = await extract(pack());
    expect(result).toMatchObject({ failures: [], notices: [], leftOut: 0, files: 3 });
    expect(result.tree).toEqual(real);
  });

  it('the listing shows the same', async () => {
    const entries = await using(pack(), (archive) => archive.scan());
    expect(entries.map(({ path }) => path).sort()).toEqual(
      ['top', 'top/__MACOSX', ...Object.keys(real)].sort(),
    );
  });

  it('it is kept on request', async () => {
    const { tree } = await extract(pack(), { keepMacMetadata: true });
    expect(Object.keys(tree).sort()).toEqual(Object.keys({ ...real, ...metadata }).sort());
  });
});

it('knows a hard link to a sidecar for one', async () => {
  const tar = craftTar([
    { name: '._a', data: appleDouble },
    { name: 'a', data: '1' },
    { name: '._b', flag: '1', link: '._a' },
  ]);
  expect((await extract(writeTempFile('a.tgz', gzipSync(tar)))).tree).toEqual({ a: '1' });
});
