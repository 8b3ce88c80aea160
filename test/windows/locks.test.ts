import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTree, tempFolder, writeTempFile, writeTree } from '../support/files';
import { packTree, sevenZip } from '../support/programs';
import { succeeds, valise, valiseScanned, whileOpen } from './support/wine';

const IN_USE = 'This file is open in another program.';
const archive = packTree('a.zip', { 'report.txt': 'new' });

function keptFile(stderr: string) {
  const [, path] = /has been kept as "Z:(.*?)"/.exec(stderr) ?? expect.fail(stderr);
  return path.replaceAll('\\', '/');
}

test('an extraction waits out a scanner', async () => {
  const cwd = tempFolder();
  const { status, stdout, stderr } = await valiseScanned(3, ['extract', archive], cwd);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout.match(/scanning/g)).toHaveLength(3);
  expect(readTree(cwd)).toEqual({ 'report.txt': 'new' });
});

test('a verified file that stays locked is kept, the user is told where, and no later job sweeps it', async () => {
  const cwd = tempFolder();
  const { status, stdout, stderr } = await valiseScanned(Infinity, ['extract', archive], cwd);
  expect(status).toBe(1);
  expect(stderr).toContain(IN_USE);
  expect(stdout).not.toContain('report.txt');
  await succeeds(['extract', archive], { cwd });
  expect(readFileSync(keptFile(stderr), 'utf8')).toBe('new');
});

test('an archive that replaces another waits out a scanner, and is kept if the lock stays', async () => {
  const cwd = writeTree({ 'a.zip': 'old' });
  const replace = (attempts: number, text: string) =>
    valiseScanned(
      attempts,
      ['create', 'a.zip', writeTempFile('a.txt', text), '--on-conflict', 'replace'],
      cwd,
    );
  const contentsOf = (path: string) => sevenZip(['x', '-so', path], { cwd }).toString();

  const waited = await replace(3, 'first');
  expect(waited).toMatchObject({ status: 0, stderr: '' });
  expect(waited.stdout.match(/scanning/g)).toHaveLength(3);
  expect(readdirSync(cwd)).toEqual(['a.zip']);

  const { status, stderr } = await replace(Infinity, 'second');
  expect(status).toBe(1);
  expect([contentsOf('a.zip'), contentsOf(keptFile(stderr))]).toEqual(['first', 'second']);
});

test('an archive that is open elsewhere is not changed by an edit', async () => {
  const path = packTree('a.zip', { a: 'a', b: 'b' });
  const before = readFileSync(path);
  const { status, stderr } = await whileOpen(path, 'writing', () => valise(['delete', path, 'a']));
  expect(status).toBe(1);
  expect(stderr).toContain(IN_USE);
  expect(readFileSync(path)).toEqual(before);
});

test('replacing a file that is open says so, and loses neither version', async () => {
  const to = writeTree({ 'report.txt': 'old' });
  const { status, stderr } = await whileOpen(join(to, 'report.txt'), 'alone', () =>
    valise(['extract', archive, '--to', to, '--on-conflict', 'replace']),
  );
  expect(status).toBe(1);
  expect(stderr).toContain(`report.txt: ${IN_USE}`);
  expect(readTree(to)['report.txt']).toBe('old');
  expect(readFileSync(keptFile(stderr), 'utf8')).toBe('new');
});

test('a read-only file is replaced when the user says so', async () => {
  const to = writeTree({ 'report.txt': 'old' });
  chmodSync(join(to, 'report.txt'), 0o444);
  await succeeds(['extract', archive, '--to', to, '--on-conflict', 'replace']);
  expect(readTree(to)).toEqual({ 'report.txt': 'new' });
});

test('an archive that another program holds says so', async () => {
  const { status, stderr } = await whileOpen(archive, 'alone', () => valise(['list', archive]));
  expect(status).toBe(1);
  expect(stderr).toContain(IN_USE);
});

test.each(['zip', '7z'])('an input of a %s that another program holds is named', async (type) => {
  const cwd = writeTree({ 'in/held.txt': 'held', 'in/free.txt': 'free' });
  const { status, stderr } = await whileOpen(join(cwd, 'in/held.txt'), 'alone', () =>
    valise(['create', `a.${type}`, 'in'], { cwd }),
  );
  expect(status).toBe(1);
  expect(stderr).toContain(`held.txt: ${IN_USE}`);
  expect(existsSync(join(cwd, `a.${type}`))).toBe(false);
});

test('a document that is open for writing goes into a new 7z', async () => {
  const cwd = writeTree({ 'open.txt': 'draft' });
  await whileOpen(join(cwd, 'open.txt'), 'writing', () => succeeds(['create', 'a.7z', 'open.txt'], { cwd }));
  expect(sevenZip(['x', '-so', 'a.7z'], { cwd }).toString()).toBe('draft');
});
