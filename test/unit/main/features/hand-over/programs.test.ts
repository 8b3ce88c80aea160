import { expect, test } from 'vitest';
import { isProgram } from '../../../../../src/main/features/hand-over/programs';
import { writeTempFile } from '../../../../support/files';

test.each([
  ['setup.EXE', '', true],
  ['invoice.pdf.bat. ', 'echo', true],
  ['.sh', '', true],
  ['notes.txt', '#!/bin/sh\n', true],
  ['photo.jpg', '\x7fELF\x02', true],
  ['tool', '\xcf\xfa\xed\xfe', true],
  ['readme', '# A comment\n[Desktop Entry]\nExec=true', true],
  ['notes.txt', 'Run setup.exe', false],
  ['SELF.txt', 'SELF-PORTRAIT', false],
  ['run', 'Five kilometres', false],
  ['exe.png', '\x89PNG', false],
])('%j holding %j', async (name, contents, expected) => {
  expect(await isProgram(writeTempFile(name, Buffer.from(contents, 'latin1')))).toBe(expected);
});
