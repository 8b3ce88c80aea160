import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fileTypes } from '../../../../../src/main/archive/formats/file-types';
import { writableType } from '../../../../../src/shared/writing';

it('is what docs/formats.md shows', () => {
  const page = readFileSync(new URL('../../../../../docs/formats.md', import.meta.url), 'utf8');
  const table = page.split('\n\n').find((block) => block.startsWith('| Format'));
  const shown = table
    .split('\n')
    .slice(2)
    .map((row) =>
      row
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
  const yes = (fact) => (fact ? 'Yes' : '');
  expect(shown).toEqual(
    fileTypes.map(({ id, label, extensions, claimed }) => [
      label,
      extensions.join(', '),
      yes(writableType(id)),
      yes(claimed),
    ]),
  );
});

it('gives each ID and extension to one type', () => {
  const keys = fileTypes.flatMap(({ id, extensions }) => [`id ${id}`, ...extensions]);
  expect(new Set(keys).size).toBe(keys.length);
});
