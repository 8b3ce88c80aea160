import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gatherSelection } from '../../../../src/main/app/gather-selection';
import { parseLaunch } from '../../../../src/main/app/launch';
import { VolumeSets } from '../../../../src/main/features/quick-extract/volume-sets';
import { writeTree } from '../../../support/files';

test.each([
  [[], 'open', []],
  [['--no-sandbox', 'a.zip', '/b.zip', './a.zip'], 'open', ['/cwd/a.zip', '/b.zip']],
  [['--extract-here', 'a.zip'], 'extract-here', ['/cwd/a.zip']],
  [['--extract-to', '--', '--compress', '--'], 'extract-to', ['/cwd/--compress', '/cwd/--']],
  [['--', '--extract-here'], 'open', ['/cwd/--extract-here']],
  [['--compress', '--', 'file://localhost/a%20b'], 'compress', ['/a b']],
  [['--extract-here', '--', ''], 'open', []],
])('reads the launch %j', (args, action, paths) => {
  expect(parseLaunch(args, '/cwd')).toEqual({ action, paths });
});

test('any name arrives unchanged, as a relative path and as a URL', () => {
  const name = fc.string({ unit: 'grapheme', minLength: 1 }).filter((text) => !/\/|^\.\.?$/.test(text));
  fc.assert(
    fc.property(name, (name) => {
      const path = `/cwd/${name}`;
      expect(parseLaunch(['--', name, pathToFileURL(path).href], '/cwd').paths).toEqual([path]);
    }),
  );
});

test('launches in quick succession are one selection, and a later one is another', async () => {
  const first = await Promise.all([['/b'], ['/a'], ['/b']].map((paths) => gatherSelection(paths)));
  expect(first).toEqual([['/a', '/b'], undefined, undefined]);
  expect(await gatherSelection(['/c'])).toEqual(['/c']);
});

test('the parts of a set are one job, even if one is named after it is done', () => {
  const folder = writeTree({ 'a.7z.001': '', 'a.7z.002': '', 'a.7z.003': '' });
  const sets = new VolumeSets();
  const job = sets.claim(`${folder}/a.7z.002`);
  expect(sets.claim(`${folder}/a.7z.002`)).toBeUndefined();
  expect(sets.claim(`${folder}/a.7z.001`)).toBeUndefined();
  job.isDone = true;
  expect(sets.expectsMore).toBe(true);
  expect(sets.claim(`${folder}/a.7z.003`)).toBeUndefined();
  expect(sets.expectsMore).toBe(false);
  expect(sets.claim(`${folder}/a.7z.001`)).toMatchObject({ isDone: false });
});
