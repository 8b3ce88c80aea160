import { expect, it } from 'vitest';
import { previewEntry } from '../../../../../src/main/archive/inspect/preview/preview-entry';
import { craftZip } from '../../../../support/craft';
import { rejection, using } from '../../../../support/engine';
import { seededBytes, writeTempFile } from '../../../../support/files';
import { packTree, run } from '../../../../support/programs';
import { pdf, png, wav } from '../../../../support/inspect-samples';

const previewFirst = (path, view, options = {}) =>
  using(path, async (archive) => previewEntry((await archive.scan())[0], options, view));

it.each([
  ['image', png(4, 4)],
  ['image', '<?xml version="1.0"?>\n<!-- drawn -->\n<svg xmlns="http://www.w3.org/2000/svg"/>'],
  ['pdf', pdf('One')],
  ['audio', wav(1)],
  ['empty', ''],
  ['link', { link: 'elsewhere' }],
])('takes contents as %s, whatever the name says', async (kind, contents) => {
  expect(await previewFirst(packTree('a.tar', { 'notes.txt': contents }), (shown) => shown.kind)).toBe(kind);
});

it('shows media as hex when asked to', async () => {
  const shown = await previewFirst(packTree('a.zip', { a: png(4, 4) }), (shown) => shown, {
    as: 'hex',
    length: 4,
  });
  expect(shown).toEqual({ kind: 'hex', bytes: Uint8Array.of(0x89, 0x50, 0x4e, 0x47), truncated: true });
});

it('reads media in any order, also where its size is not stated', async () => {
  const sound = Buffer.concat([wav(1), seededBytes(1_500_000)]);
  const path = writeTempFile('sound.wav.bz2', run('bzip2', ['-1'], { input: sound }));
  await previewFirst(path, async ({ size }, media) => {
    expect(size).toBe(sound.length);
    for (const at of [1_200_000, 0, size - 10])
      expect(await media.read(at, 100)).toEqual(sound.subarray(at, at + 100));
  });
});

it('gives the beginning of a large entry without reading on, and never a damaged end', async () => {
  const data = Buffer.concat([wav(1), Buffer.alloc(30_000_000)]);
  const path = writeTempFile('a.zip', craftZip([{ name: 'a.wav', data, stated: { crc: 1 } }]));
  await previewFirst(path, async ({ size }, media) => {
    expect((await media.read(0, 4)).toString()).toBe('RIFF');
    expect(await rejection(media.read(size - 4, 4))).toMatchObject({ code: 'bad-checksum' });
  });
});

it('refuses a small damaged entry', async () => {
  const path = writeTempFile('a.zip', craftZip([{ name: 'a.txt', data: 'text', stated: { crc: 1 } }]));
  expect(await rejection(previewFirst(path, (shown) => shown))).toMatchObject({ code: 'bad-checksum' });
});
