import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { CODEC_PATHS, useCodecs } from '../../../../support/codecs';
import { craftTar, craftZip } from '../../../../support/craft';
import { seededBytes, writeTempFile } from '../../../../support/files';

const text = seededBytes(1_300_000).toString();
/** Enough for threads, and all different, so that a buffer that is reused too early shows. */
const files = Array.from({ length: 1000 }, (_, index) => ({
  name: `${index % 7}/${index}`,
  data: text.slice(index, index + (index % 250 === 99 ? 1_200_000 : (index * 37) % 6000)),
  stored: index % 2 === 1 && index < 700,
}));
const namesOf = (list) => list.map(({ name }) => name);
/** The names of the files that came out right. */
const intactIn = (tree) => namesOf(files.filter(({ name, data }) => tree[name] === data));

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
