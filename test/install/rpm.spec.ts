// Installs the .rpm into a scratch root, runs it there, and removes it again.
import { expect, test } from '@playwright/test';
import { readdirSync, readlinkSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readTree, tempFolder } from '../support/files';
import { packTree, run } from '../support/programs';
import { builtPackage } from './support/packages';

test('the rpm installs, extracts and leaves nothing of its own behind', () => {
  test.setTimeout(900_000);
  const file = builtPackage('rpm');
  const system = tempFolder();
  const rpm = (...args: string[]) =>
    run('rpm', ['--root', system, '--dbpath', '/database', ...args]).toString();

  rpm('--install', '--nodeps', file);
  expect(rpm('--query', '--requires', 'valise')).toContain('libgtk-3.so.0()(64bit)');
  expect(statSync(join(system, 'opt/Valise/chrome-sandbox'))).toMatchObject({ uid: 0, mode: 0o104755 });
  expect(readdirSync(join(system, 'usr/share/applications'))).toEqual(['valise.desktop']);

  const out = tempFolder();
  const valise = join(system, readlinkSync(join(system, 'usr/bin/valise')));
  run(valise, ['extract', packTree('a.7z', { 'a/b.txt': 'b' }), '--to', out]);
  expect(readTree(out)).toEqual({ 'a/b.txt': 'b' });

  rpm('--erase', 'valise');
  const left = Object.entries(readTree(system)).filter(([path]) => !path.startsWith('database/'));
  // Only the system's own folders, which the scratch root lacked, may stay.
  expect(left.filter(([path, contents]) => contents !== null || /valise/i.test(path))).toEqual([]);
});
