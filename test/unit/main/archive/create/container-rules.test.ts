import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { convertArchive } from '../../../../../src/main/archive/create/convert-archive';
import { craftZip } from '../../../../support/craft';
import { codes, using } from '../../../../support/engine';
import { readTree, tempFolder, writeTempFile, writeTree } from '../../../../support/files';
import { packTree } from '../../../../support/programs';
import { add, create, edit, entriesOf, rename, unpackWithBsdtar } from '../../../../support/writing';

// Long enough that deflate would shrink it.
const MEDIA_TYPE = 'application/epub+zip'.repeat(5);
const TEXTS = { 'META-INF/container.xml': '<container/>', 'chapter.html': 'text' };
const BOOK = { ...TEXTS, mimetype: MEDIA_TYPE };
const JAR = { 'A.class': 'a', 'META-INF/A.txt': 't', 'META-INF/KEY.SF': 's', 'META-INF/MANIFEST.MF': 'm' };

const created = (name: string, tree: object, options = {}) =>
  create('zip', writeTree(tree), { output: join(tempFolder(), name), ...options });

async function converted(name: string, source: string) {
  const output = join(tempFolder(), name);
  await using(source, (archive) => convertArchive(archive, { type: 'zip', output }));
  return output;
}

const zipOf = (name: string, tree: object) =>
  writeTempFile(name, craftZip(Object.entries(tree).map(([name, data]) => ({ name, data }))));
const orderOf = async (path: string) => (await entriesOf(path)).map((entry) => entry.path);

describe.each(['book.epub', 'letter.ODT'])('%s starts with its media type, bare', (name) => {
  function expectValid(path: string) {
    expect(readFileSync(path).toString('latin1', 30, 38 + MEDIA_TYPE.length)).toBe(`mimetype${MEDIA_TYPE}`);
    expect(readTree(unpackWithBsdtar(path))).toEqual(BOOK);
  }

  test('when it is created', async () => {
    const { path, notices } = await created(name, BOOK);
    expectValid(path);
    expect(notices).toEqual([]);
  });

  test.each(['a.zip', 'a.7z', 'a.tar.gz'])('when it is converted from %s', async (source) =>
    expectValid(await converted(name, packTree(source, BOOK))),
  );

  test.each([
    ['added', TEXTS, () => add([writeTempFile('mimetype', MEDIA_TYPE)])],
    ['replaced', { mimetype: 'old', ...TEXTS }, () => add([writeTempFile('mimetype', MEDIA_TYPE)])],
    ['given its name', { ...TEXTS, type: MEDIA_TYPE }, () => rename('type', 'mimetype')],
  ])('when that is %s', async (_how, before, change) => {
    const path = zipOf(name, before);
    await edit(path, change());
    expectValid(path);
  });
});

test('a jar starts with its manifest and signatures', async () => {
  const order = ['META-INF', 'META-INF/MANIFEST.MF', 'META-INF/KEY.SF', 'A.class', 'META-INF/A.txt'];
  expect(await orderOf((await created('a.jar', JAR)).path)).toEqual(order);
  expect(await orderOf(await converted('a.war', packTree('a.7z', JAR)))).toEqual(order);

  const path = zipOf('a.jar', { 'A.class': 'a' });
  await edit(path, add([writeTempFile('MANIFEST.MF', 'm')], 'META-INF'));
  expect(await orderOf(path)).toEqual(['META-INF/MANIFEST.MF', 'A.class']);
});

test('a plain zip keeps its order', async () => {
  expect((await orderOf((await created('a.zip', BOOK)).path)).at(-1)).toBe('mimetype');
});

test('a book that no reader would open is said to be so', async () => {
  expect(codes((await created('a.epub', { 'book/mimetype': MEDIA_TYPE })).notices)).toEqual([
    'container-lacks-file',
  ]);
  const { path, notices } = await created('a.epub', BOOK, { password: 'secret' });
  expect(codes(notices)).toEqual(['container-encrypted']);
  expect(readFileSync(path).includes('application')).toBe(false);
});
