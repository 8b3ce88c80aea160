import { readFileSync } from 'node:fs';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { previewOfDocument } from '../../../../../src/main/archive/inspect/preview/document-excerpt';
import { previewEntry } from '../../../../../src/main/archive/inspect/preview/preview-entry';
import { paragraphsIn } from '../../../../../src/shared/document-blocks';
import { cellOf } from '../../../../../src/shared/packed-sheet';
import { craftZip } from '../../../../support/craft';
import { rejection, using } from '../../../../support/engine';
import { seededBytes } from '../../../../support/files';
import { packed, pdf, png, wav } from '../../../../support/inspect-samples';
import { packTree, run } from '../../../../support/programs';

const preview = (path, contents, options = {}, view = (shown) => shown) =>
  using(packTree('a.tar', { [path]: contents }), async (archive) =>
    previewEntry((await archive.scan())[0], { path, ...options }, view),
  );

it.each(['gzip', 'bzip2', 'xz', 'zstd', 'lz4'])('shows the text in a file from %s', async (program) => {
  const shown = await preview('changelog', run(program, ['-c'], { input: Buffer.from('Fixed é\n') }));
  expect(shown).toMatchObject({ kind: 'text', text: 'Fixed é\n', unpackedFrom: expect.any(String) });
});

it('takes off one layer, from any contents but a tar, unless hex is asked for', async () => {
  expect(await preview('a.br', brotliCompressSync('text'))).toMatchObject({ text: 'text' });
  expect(await preview('a.gz', gzipSync(png(4, 4)))).toMatchObject({ kind: 'image', unpackedFrom: 'gzip' });
  expect(await preview('a.gz', gzipSync(gzipSync('a')))).toMatchObject({ kind: 'hex', unpackedFrom: 'gzip' });
  expect(await preview('a.gz', gzipSync('a'), { as: 'hex' })).not.toHaveProperty('unpackedFrom');
  expect(await preview('a.tar.gz', packed('a.tar.gz', { a: 'a' }))).not.toHaveProperty('unpackedFrom');
});

it('shows the beginning of what unpacks without end, and refuses to read it all', async () => {
  const members = Array(300).fill(gzipSync(Buffer.alloc(1024 * 1024, 'line\n')));
  expect(await preview('a.gz', Buffer.concat(members))).toMatchObject({ kind: 'text', truncated: true });
  const sound = preview('a.gz', Buffer.concat([gzipSync(wav(1)), ...members]));
  expect(await rejection(sound)).toMatchObject({ code: 'too-large-to-preview' });
});

it('says that a compressed file is damaged', async () => {
  const cut = gzipSync(seededBytes(5000, 1, 'noise')).subarray(0, 2000);
  expect(await rejection(preview('a.gz', cut))).toMatchObject({ code: 'truncated' });
});

it('shows a zip that only looks like a document as hex, and a PDF behind other bytes as a PDF', async () => {
  const zip = craftZip([{ name: 'docProps/notes.txt', data: 'a' }]);
  expect(await preview('a.zip', zip)).toEqual({ kind: 'hex', bytes: new Uint8Array(zip), truncated: false });
  expect(await preview('a.pdf', `Warning\n${pdf('One')}`)).toMatchObject({ kind: 'pdf' });
});

it('gives each cell of a workbook at its place', async () => {
  const { sheets } = await preview('a.xlsx', readFileSync('test/fixtures/documents/accounts.xlsx'));
  expect(cellOf(sheets[1], 499, 27).text).toContain('albatross');
  expect([cellOf(sheets[1], 499, 26), cellOf(sheets[1], 498, 27 + sheets[1].columns)]).toEqual([
    undefined,
    undefined,
  ]);
});

it('cuts a long document to its beginning, or to what is around a paragraph', () => {
  const paragraph = (id) => ({ kind: 'paragraph', id, runs: [{ text: 'x'.repeat(50) }] });
  const ids = (from) => Array.from({ length: 100 }, (_, at) => from + at);
  const table = { kind: 'table', rows: ids(101).map((id) => [{ blocks: [paragraph(id)] }]) };
  const sections = [ids(1).map(paragraph), [table]].map((blocks) => ({ blocks, asides: [] }));
  function cut(length, around?) {
    const {
      sections: kept,
      startsLate,
      truncated,
    } = previewOfDocument({ kind: 'book', sections }, length, around);
    return [
      startsLate,
      kept.map(({ number, blocks }) => [
        number,
        paragraphsIn(blocks)
          .map(({ id }) => id)
          .join(),
      ]),
      truncated,
    ];
  }
  expect(cut(150)).toEqual([false, [[1, '1,2']], true]);
  expect(cut(150, 150)).toEqual([true, [[2, '148,149,150,151']], true]);
  expect(cut(20_000, 150)).toEqual([
    false,
    [
      [1, ids(1).join()],
      [2, ids(101).join()],
    ],
    false,
  ]);
});
