import { expect, it } from 'vitest';
import { isNumeric, parseCsv } from '../../../../../src/renderer/features/preview/table/csv';
import { copiedText, directionOf } from '../../../../../src/renderer/features/preview/table/grid';

const shown = (text: string) => parseCsv(text).records.map((fields) => fields.join('¦'));
const markOf = (text: string, word: string) => ({
  from: text.indexOf(word),
  to: text.indexOf(word) + word.length,
});

it.each([
  ['commas', 'a,b\n1,2\n', ['a¦b', '1¦2']],
  ['tabs', 'a, b\tc\n1, 2\t3', ['a, b¦c', '1, 2¦3']],
  ['bars', 'a|b\n1|2\n', ['a¦b', '1¦2']],
  ['decimal commas', 'Ware;Preis\nTee;1,50\nMehl;0,99\n', ['Ware¦Preis', 'Tee¦1,50', 'Mehl¦0,99']],
  ['decimal commas without a header', '1,5;2,5\n3,5;4,5\n', ['1,5¦2,5', '3,5¦4,5']],
  ['one column of decimal commas', 'Preis\n1,50\n2\n0,99\n', ['Preis', '1,50', '2', '0,99']],
  ['a list of semicolons in a field', 'id,tags\n1,a;b\n2,c;d\n', ['id¦tags', '1¦a;b', '2¦c;d']],
  ['quotes', 'a;b\n"x;\n""y""";2\n', ['a¦b', 'x;\n"y"¦2']],
  ['semicolons only within quotes', '"a;b",c\n"d;e",f\n', ['a;b¦c', 'd;e¦f']],
  ['a quote within a field', 'size,part\n5" nail,x\n6,y\n', ['size¦part', '5" nail¦x', '6¦y']],
  ['a declared delimiter', 'sep=:\na,b:c\n1,2:3\n', ['a,b¦c', '1,2¦3']],
  ['ragged rows and blank lines', 'a;b;c\n1\n\n1;2;3;4\n', ['a¦b¦c', '1', '1¦2¦3¦4']],
  ['a title with a comma', 'Sales, 2024\na;b\n1;2\n', ['Sales, 2024', 'a¦b', '1¦2']],
])('reads %s', (_name, text, records) => expect(shown(text)).toEqual(records));

it.each([
  ['a,b\n1,2\n', 0, true],
  ['1,2\n3,4\n', 0, false],
  ['Tea,2\nFlour,4\n', 0, false],
  ['Report\n\na;b;c\n1;2;3\n', 1, true],
  ['Report;;\n;;\na;b;c\n1;2;3\n', 2, true],
  ['Account;123\nOwner;X\na;b;c;d;e\n1;2;3;4;5\n1;2;3;4;5\n', 2, true],
  [',value\n0,5\n1,6\n', 0, true],
  ['Land,2023,2024\nFR,1,2\n', 0, true],
  ['a,b,c,d,e\n1,,,,2\n1,,,,2\n', 0, true],
])('finds the table and its header in %j', (text, tableStart, hasHeader) => {
  expect(parseCsv(text)).toMatchObject({ tableStart, hasHeader });
});

it('leaves out a record that the end of the excerpt cuts', () => {
  expect(parseCsv('a,b\n1,2\n3,"fo', { truncated: true }).records).toHaveLength(2);
});

it('follows a match into its field, but not across two', () => {
  const text = 'sep=;\na;b\n\n1;"say ""hi""\nto the albatross"\n2;x\n';
  expect(parseCsv(text, { mark: markOf(text, 'albatross') }).match).toEqual({
    record: 1,
    field: 1,
    from: 16,
    to: 25,
  });
  expect(parseCsv(text, { mark: markOf(text, '2') }).match).toEqual({ record: 2, field: 0, from: 0, to: 1 });
  for (const word of ['2;x', 'sep', '"say'])
    expect(parseCsv(text, { mark: markOf(text, word) }).match).toBeUndefined();
});

it('tells numbers from words', () => {
  expect(['1.234,50 €', '$5', '-3', '12%', '2024-01-31', '1e-9'].filter(isNumeric)).toHaveLength(6);
  expect(['', 'A4', '5 apples', '-'].filter(isNumeric)).toEqual([]);
});

it('copies cells as a spreadsheet pastes them, and runs the way of its first word', () => {
  const rows = [
    ['1', 'two\nlines'],
    ['3', '"'],
  ];
  const grid = {
    rows: 2,
    columns: 2,
    headings: ['#', 'اسم'],
    cellAt: (row, column) => ({ text: rows[row][column] }),
  };
  const [first, second, last] = [
    [0, 0],
    [0, 1],
    [1, 1],
  ].map(([row, column]) => ({ row, column }));
  expect(copiedText(grid, { anchor: second, focus: second })).toBe('two\nlines');
  expect(copiedText(grid, { anchor: last, focus: first })).toBe('#\tاسم\n1\t"two\nlines"\n3\t""""');
  expect([directionOf(grid), directionOf({ ...grid, headings: undefined })]).toEqual(['rtl', 'ltr']);
});
