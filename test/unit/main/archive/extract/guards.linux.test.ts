import fc from 'fast-check';
import { lstatSync, readdirSync, readlinkSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { expect, it } from 'vitest';
import { craftTar, craftZip } from '../../../../support/craft';
import { codes, extract } from '../../../../support/engine';
import { readTree, writeTempFile, writeTree } from '../../../../support/files';

const link = (name, target) => ({ name, flag: '2', link: target });
const tarOf = (...entries) => writeTempFile('a.tar', craftTar(entries));

/** A destination that has a neighbour, and links of the user's own that lead there. */
function neighbourhood() {
  const root = writeTree({
    'outside/secret': 'mine',
    'dest/door': { link: '../outside' },
    'dest/window': { link: '../outside/secret' },
  });
  const outside = () => Object.entries(readTree(root)).filter(([path]) => !path.startsWith('dest/'));
  return { root, destination: join(root, 'dest'), outside };
}

it('keeps names that climb out inside, with a notice', async () => {
  const result = await extract(tarOf({ name: '../../evil', data: 'x' }));
  expect(result).toMatchObject({ tree: { evil: 'x' }, notices: [{ code: 'kept-inside', path: 'evil' }] });
});

it('writes through no link, whether it is in the archive or already there', async () => {
  const { destination, outside } = neighbourhood();
  const tar = tarOf(
    link('own', '../outside'),
    ...['own/secret', 'door/secret', 'window'].map((name) => ({ name, data: 'evil' })),
  );
  const { tree } = await extract(tar, { destination, onConflict: () => 'replace' });
  expect(outside()).toEqual([['outside/secret', 'mine']]);
  expect(tree).toEqual({
    'own/secret': 'evil',
    'door (2)/secret': 'evil',
    door: { link: '../outside' },
    window: 'evil',
  });
});

it('leaves out links that lead outside, directly or by way of others', async () => {
  const { destination } = neighbourhood();
  const bad = [
    link('absolute', '/etc'),
    link('up', '../outside'),
    link('sly', 'self/..'),
    link('old', 'door/secret'),
  ];
  const good = [
    link('self', '.'),
    link('a/b/chain', '../../next'),
    link('next', 'dangling'),
    link('loop', 'loop'),
  ];
  const result = await extract(tarOf(...bad, ...good), { destination });
  expect(result.notices.map(({ code, path }) => [code, path])).toEqual(
    bad.map(({ name }) => ['link-outside', name]),
  );
  expect(result).toMatchObject({ failures: [], leftOut: 4 });
  expect(result.tree).toMatchObject(Object.fromEntries(good.map(({ name, link }) => [name, { link }])));
});

it('makes no hard link to a file outside the archive', async () => {
  const { root, destination } = neighbourhood();
  const result = await extract(tarOf({ name: 'grab', flag: '1', link: join(root, 'outside/secret') }), {
    destination,
  });
  expect(codes(result.failures)).toEqual(['link-target-missing']);
  expect(statSync(join(root, 'outside/secret')).nlink).toBe(1);
});

it('keeps the links of a lone folder from reaching the files beside it', async () => {
  const result = await extract(tarOf(link('top/peek', '../diary'), link('top/fine', '../top/x')), {
    layout: 'here',
  });
  expect(result.tree).toEqual({ 'top/fine': { link: '../top/x' } });
});

it('leaves out devices and setuid bits, with a notice', async () => {
  const result = await extract(tarOf({ name: 'sda', flag: '4' }, { name: 'su', mode: 0o6755 }));
  expect(codes(result.notices)).toEqual(['special-left-out', 'privileges-dropped']);
  expect(Object.keys(result.tree)).toEqual(['su']);
  expect(statSync(join(result.destination, 'su')).mode & 0o7700).toBe(0o700);
});

it('refuses names and links past the limits, and extracts the rest', async () => {
  const entries = [
    { name: `${'d/'.repeat(1001)}x` },
    { name: 'n'.repeat(40_000) },
    link('l', 't'.repeat(5000)),
    { name: 'fine' },
  ];
  const result = await extract(tarOf(...entries));
  expect(codes(result.failures).sort()).toEqual(['link-past-limit', 'name-past-limit', 'nested-past-limit']);
  expect(result.tree).toEqual({ fine: '' });
});

/** Where the system would end up, even past names that do not exist. Undefined for a loop. */
function follow(folder, target, budget = { hops: 200 }) {
  let here = isAbsolute(target) ? '/' : folder;
  for (const part of target.split('/')) {
    here = join(here, part);
    if (!readable(here)?.isSymbolicLink()) continue;
    here = budget.hops-- > 0 ? follow(dirname(here), readlinkSync(here), budget) : undefined;
    if (here === undefined) return undefined;
  }
  return here;
}

function readable(path) {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
}

function linksIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((item) => {
    const path = join(folder, item.name);
    return item.isDirectory() ? linksIn(path) : item.isSymbolicLink() ? [path] : [];
  });
}

it('lets no mix of names and links escape', () => {
  const part = fc.constantFrom(
    'a',
    'a',
    'b',
    'b',
    '..',
    '..',
    '.',
    '',
    'door',
    'window',
    'outside',
    'secret',
    '..\\..',
  );
  const path = fc.array(part, { minLength: 1, maxLength: 4 }).map((parts) => parts.join('/'));
  const entry = fc.record({ name: path, link: path, flag: fc.constantFrom('0', '1', '2', '2', '2', '5') });
  const choice = fc.constantFrom('replace', 'skip', 'rename');
  const asZip = (entries) =>
    craftZip(
      entries.map(({ name, link, flag }) => ({
        name,
        data: link,
        mode: flag === '2' ? 0o120777 : undefined,
      })),
    );

  const property = fc.asyncProperty(
    fc.array(entry, { maxLength: 10 }),
    choice,
    fc.boolean(),
    async (entries, answer, isZip) => {
      const { destination, outside } = neighbourhood();
      const archive = isZip ? writeTempFile('a.zip', asZip(entries)) : tarOf(...entries);
      await extract(archive, { destination, onConflict: () => answer });
      expect(outside()).toEqual([['outside/secret', 'mine']]);
      for (const made of linksIn(destination)) {
        const target = readlinkSync(made);
        const isUsers =
          dirname(made) === destination && /(door|window)$/.test(made) && target.startsWith('../outside');
        if (!isUsers)
          expect(`${follow(dirname(made), target) ?? destination}/`.startsWith(`${destination}/`)).toBe(true);
      }
    },
  );
  return fc.assert(property, { numRuns: 400 });
});
