import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { CODEC_PATHS, useCodecs } from '../../../../support/codecs';
import { craftTar, craftZip } from '../../../../support/craft';
import { readTree, seededBytes, tempFolder, writeTempFile } from '../../../../support/files';
import { packTree, valise } from '../../../../support/programs';

const text = seededBytes(1_300_000).toString();
/** Enough for threads, and all different, so that a buffer that is reused too early shows. */
const files = Array.from({ length: 1000 }, (_, index) => ({
  name: `${index % 7}/${index}`,
  data: text.slice(index, index + (index % 250 === 99 ? 1_200_000 : (index * 37) % 6000)),
  stored: index % 2 === 1 && index < 700,
}));
/** Noise makes an archive large enough for the wide pipe. */
const noise = seededBytes(300_000, 2, 'noise').toString('base64');
const pack7z = (level: string) =>
  readFileSync(
    packTree('a.7z', { ...Object.fromEntries(files.map(({ name, data }) => [name, data])), noise }, [level]),
  );
const namesOf = (list) => list.map(({ name }) => name);
/** The names of the files that came out right. */
const intactIn = (tree) => namesOf(files.filter(({ name, data }) => tree[name] === data));

it.each([
  ['a.zip', (list) => craftZip(list.map((file) => ({ ...file, stored: true })))],
  ['a.tar', craftTar],
])('the thread that the command line starts first helps with %s', (name, pack) => {
  const destination = tempFolder();
  const result = valise(['extract', writeTempFile(name, pack(files)), '--to', destination]);
  expect([result.status, result.stderr, intactIn(readTree(destination))]).toEqual([0, '', namesOf(files)]);
});

describe.each(CODEC_PATHS)('many files, with %s codecs', (path) => {
  useCodecs(path);
  const extract = async (name: string, bytes: Buffer) =>
    (await import('../../../../support/engine')).extract(writeTempFile(name, bytes), { readsAll: true });

  it.each([
    ['a.zip', () => craftZip(files)],
    ['a.tar', () => craftTar(files)],
    ['a.tgz', () => gzipSync(craftTar(files))],
  ])('come out of %s whole', async (name, pack) => {
    const { failures, tree, bytes } = await extract(name, pack());
    expect([failures, intactIn(tree)]).toEqual([[], namesOf(files)]);
    expect(bytes).toBe(files.reduce((sum, { data }) => sum + data.length, 0));
  });

  it('come out of a 7z whole, to files and to readers that keep their chunks', async () => {
    const packed = pack7z('-mx1');
    const { failures, tree } = await extract('a.7z', packed);
    expect([failures, intactIn(tree), tree.noise === noise]).toEqual([[], namesOf(files), true]);

    const { using } = await import('../../../../support/engine');
    const keep = async (entry) => {
      const chunks = [];
      for await (const chunk of entry.open()) chunks.push(chunk);
      return [entry.path, chunks];
    };
    const kept = await using(writeTempFile('a.7z', packed), async (archive) =>
      Promise.all((await archive.scan()).map(keep)),
    );
    const read = Object.fromEntries(kept.map(([name, chunks]) => [name, Buffer.concat(chunks).toString()]));
    expect(intactIn(read)).toEqual(namesOf(files));
  });

  it('lose only the one of a 7z that is wrong', async () => {
    const packed = pack7z('-mx0');
    const { data } = files[600];
    const offset = packed.lastIndexOf(data + files[607].data);
    packed[offset + 10] ^= 1;
    const { failures, tree } = await extract('a.7z', packed);
    expect(failures).toEqual([{ code: 'bad-checksum', path: '5/600' }]);
    expect(intactIn(tree)).toEqual(namesOf(files.toSpliced(600, 1)));
  });

  it('lose only those of a zip that are wrong', async () => {
    const lies = {
      10: { crc: 1 },
      99: { crc: 1 },
      349: { size: 1_100_000 },
      500: { size: 5 },
      849: { crc: 1 },
    };
    const zip = craftZip(files.map((file, index) => ({ ...file, stated: lies[index] })));
    const { failures, tree } = await extract('a.zip', zip);
    expect(Object.fromEntries(failures.map(({ path, code }) => [path, code]))).toEqual({
      '3/10': 'bad-checksum',
      '1/99': 'bad-checksum',
      '6/349': 'wrong-size',
      '3/500': 'wrong-size',
      '2/849': 'bad-checksum',
    });
    expect(failures.filter(({ path }) => path in tree)).toEqual([]);
    expect(intactIn(tree)).toEqual(namesOf(files.filter((_, index) => !lies[index])));
  });

  it('may lie around one that is too large for a batch', async () => {
    const large = { name: 'large', data: text.repeat(7) };
    const { failures, tree } = await extract('a.tar', craftTar(files.toSpliced(500, 0, large)));
    expect([failures, intactIn(tree), tree.large === large.data]).toEqual([[], namesOf(files), true]);
  });

  it('are kept up to where a tar is cut', async () => {
    const { failures, tree } = await extract('a.tar', craftTar(files.slice(0, 850)).subarray(0, -100_000));
    expect(failures).toContainEqual({ code: 'truncated', path: '2/849' });
    expect([intactIn(tree), '2/849' in tree]).toEqual([namesOf(files.slice(0, 849)), false]);
  });
});
