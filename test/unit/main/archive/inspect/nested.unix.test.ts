import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeEach, expect, it, vi } from 'vitest';
import { openNested } from '../../../../../src/main/archive/inspect/nested';
import { collect } from '../../../../../src/main/archive/io/chunks';
import { scratchRoot } from '../../../../../src/main/archive/runtime';
import { MAX_NESTING } from '../../../../../src/shared/inspection';
import { craftZip } from '../../../../support/craft';
import { rejection, using } from '../../../../support/engine';
import { seededBytes, tempFolder, writeTempFile } from '../../../../support/files';
import { packTree } from '../../../../support/programs';
import { packed } from '../../../../support/inspect-samples';

beforeEach(() => void vi.stubEnv('XDG_CACHE_HOME', tempFolder()));

const withInner = (path, use, { index = 0, depth = 1, ...options } = {}) =>
  using(path, async (outer) => {
    const inner = await openNested(outer, (await outer.scan())[index], depth, options);
    return use(inner, await inner.scan()).finally(() => inner.close());
  });

it('reads an archive inside another from a private copy, which goes when it is closed', async () => {
  const path = packTree('outer.7z', { 'logs.tar.gz': packed('logs.tar.gz', { 'x.log': 'hello' }) });
  await withInner(path, async ({ info }, [entry]) => {
    expect([info.type, info.baseName, entry.path]).toEqual(['tar.gz', 'logs', 'x.log']);
    expect((await collect(entry.open())).toString()).toBe('hello');
    expect(statSync(dirname(info.path)).mode & 0o777).toBe(0o700);
  });
  expect(readdirSync(scratchRoot())).toEqual([]);
});

it('copes with a name that the disk cannot hold', async () => {
  const path = writeTempFile('a.zip', craftZip([{ name: `${'n'.repeat(400)}.gz`, data: gzipSync('hello') }]));
  expect(await withInner(path, async (_, [entry]) => (await collect(entry.open())).toString())).toBe('hello');
});

it('opens a set of volumes from any of its parts', async () => {
  const noise = seededBytes(30_000, 1, 'noise');
  const folder = dirname(packTree('set.7z', { noise }, ['-v12k']));
  const parts = readdirSync(folder).map((name) => [`in/${name}`, readFileSync(join(folder, name))]);
  const path = writeTempFile('a.zip', craftZip(parts.map(([name, data]) => ({ name, data }))));
  await withInner(
    path,
    async ({ info }, [entry]) => {
      expect(info.volumes).toHaveLength(3);
      expect((await collect(entry.open())).equals(noise)).toBe(true);
    },
    { index: 1 },
  );
});

it.each([
  ['not-an-archive', {}],
  ['nested-too-deep', { depth: MAX_NESTING + 1 }],
  ['nested-too-large', { maxBytes: 3 }],
  ['cancelled', { signal: AbortSignal.abort() }],
])('names the entry and leaves nothing behind: %s', async (code, options) => {
  const path = packTree('a.zip', { 'fake.zip': 'only words' });
  expect(await rejection(withInner(path, async () => {}, options))).toMatchObject({ code, path: 'fake.zip' });
  expect(readdirSync(scratchRoot())).toEqual([]);
});
