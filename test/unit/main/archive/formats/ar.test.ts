import { expect, test } from 'vitest';
import { codes, extract } from '../../../../support/engine';
import { writeTempFile } from '../../../../support/files';

const member = (name: string, text: string) =>
  `${name.padEnd(16)}${'0'.padEnd(24)}${'644'.padEnd(8)}${String(text.length).padEnd(10)}\`\n${text}${'\n'.repeat(text.length % 2)}`;

test('the symbol table is no file, and members of one name both survive', async () => {
  const library = `!<arch>\n${member('/', '\0\0\0\0')}${member('x.o/', 'one')}${member('x.o/', 'two')}`;
  expect((await extract(writeTempFile('lib.a', library))).tree).toEqual({ 'x.o': 'one', 'x (2).o': 'two' });
});

test('a cut package gives its whole members and names the cut one', async () => {
  const whole = `!<arch>\n${member('debian-binary', '2.0\n')}${member('data.tar', 'contents')}`;
  const { tree, failures } = await extract(writeTempFile('a.deb', whole.slice(0, -3)));
  expect(tree).toEqual({ 'debian-binary': '2.0\n' });
  expect(failures).toContainEqual({ code: 'truncated', path: 'data.tar' });
  expect(new Set(codes(failures))).toEqual(new Set(['truncated']));
});
