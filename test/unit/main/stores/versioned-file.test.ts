import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { VersionedFile } from '../../../../src/main/stores/versioned-file';
import { writeTree } from '../../../support/files';

// Version 1 has a size such as "900x500", version 2 a width and a height, and version 3 halves both.
const format = {
  migrations: [
    ({ size, ...rest }) => {
      const [width, height] = v.parse(v.string(), size).split('x').map(Number);
      return { ...rest, width, height };
    },
    (older) => ({ ...older, width: older.width / 2, height: older.height / 2 }),
  ],
  schema: v.object({ width: v.number(), height: v.number() }),
  empty: { width: 1, height: 1 },
};

function stored(contents: object) {
  const folder = writeTree({ 'a.json': JSON.stringify(contents) });
  const path = join(folder, 'a.json');
  return {
    folder,
    open: () => new VersionedFile(path, format),
    read: () => JSON.parse(readFileSync(path, 'utf8')),
  };
}

test.each([
  { version: 1, size: '900x500' },
  { version: 2, width: 900, height: 500 },
  { version: 3, width: 450, height: 250 },
])('version $version goes through each later migration exactly once', async (contents) => {
  const { open, read } = stored({ ...contents, unknown: 'stays' });
  const file = open();
  expect(file.value).toEqual({ width: 450, height: 250 });
  expect(read()).toEqual({ ...contents, unknown: 'stays' });

  await file.update({ height: 300 });
  expect(read()).toEqual({ version: 3, width: 450, height: 300, unknown: 'stays' });
  expect(open().value).toEqual({ width: 450, height: 300 });
});

test.each([
  { version: 1, size: 7 },
  { version: 0, size: '900x500' },
])('a file that cannot be migrated is set aside: %j', async (contents) => {
  const { folder, open, read } = stored(contents);
  await open().update({ width: 2 });
  expect(read()).toEqual({ version: 3, width: 2, height: 1 });
  const aside = readdirSync(folder).find((name) => name.includes('damaged'));
  expect(JSON.parse(readFileSync(join(folder, aside), 'utf8'))).toEqual(contents);
});
