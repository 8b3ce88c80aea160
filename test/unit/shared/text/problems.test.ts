import { expect, test } from 'vitest';

test('no problem is worded twice, since the later wording would silently win', () => {
  const files = import.meta.glob('../../../../src/shared/text/problems/*.ts', { eager: true });
  const codes = Object.values(files)
    .flatMap((file) => Object.entries(file))
    .flatMap(([name, wording]) => (name.endsWith('Problems') ? Object.keys(wording) : []));
  expect(codes).toContain('damaged');
  expect(codes.filter((code, at) => codes.indexOf(code) !== at)).toEqual([]);
});
