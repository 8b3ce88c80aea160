import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { extract } from '../../../../support/engine';
import { readTree, writeTree } from '../../../../support/files';
import { packTree, valise } from '../../../../support/programs';

describe.each(['a.zip', 'a.tar', 'a.tar.gz'])('conflicts with %s', (name) => {
  const incoming = { 'd/other': 'abc', 'd/same': 'abc', free: 'abc', longer: 'abc' };
  const existing = { 'd/other': 'abd', 'd/same': 'abc', longer: 'abcd' };

  it('say how many follow and which files are identical, and skips are counted', async () => {
    const asked = [];
    const onConflict = ({ path, isIdentical, remaining }) => (
      asked.push([path, isIdentical, remaining]),
      'skip'
    );
    const result = await extract(packTree(name, incoming), { destination: writeTree(existing), onConflict });
    expect(asked).toEqual([
      ['d/other', false, 2],
      ['d/same', true, 1],
      ['longer', false, 0],
    ]);
    expect(result).toMatchObject({ files: 1, leftOut: 3, notices: [{ code: 'skipped-taken', detail: '3' }] });
  });

  it('can replace only what is older', () => {
    const destination = writeTree(existing);
    utimesSync(join(destination, 'd/other'), 1000, 1000);
    utimesSync(join(destination, 'longer'), 4e9, 4e9);
    expect(
      valise(['extract', packTree(name, incoming), '--to', destination, '--on-conflict', 'newer']).status,
    ).toBe(0);
    expect(readTree(destination)).toEqual({ ...incoming, longer: 'abcd' });
  });
});
