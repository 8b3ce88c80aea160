// Checks the text that Windows would be given. test/windows gives it to a registry.
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { explorer } from '../../../../src/main/file-managers/win32/explorer';
import { installerScript } from '../../../../src/main/file-managers/win32/installer-script';
import { writeProgram } from './support';

const CLASSES = 'HKEY_CURRENT_USER\\Software\\Classes';

/** The .reg file that `change` hands to reg.exe. */
async function imported(change: () => Promise<void>) {
  const { folder, program } = writeProgram('System32/reg.exe', '[ "$1" = import ] && cp "$2" "$0.reg"');
  vi.stubEnv('SystemRoot', folder);
  await change();
  return readFileSync(`${program}.reg`, 'utf16le');
}

const add = () => explorer.add(['C:\\Users\\Zoë 100% & $co\\Valise.exe']);

test('adds verbs for archives, files and folders, with the path quoted', async () => {
  const text = await imported(add);
  expect(text).toMatch(/^\ufeffWindows Registry Editor Version 5\.00\r\n/);
  for (const [type, verb] of [
    ['SystemFileAssociations\\.zip', 'extract-here'],
    ['SystemFileAssociations\\.gz', 'extract-to'],
    ['SystemFileAssociations\\.001', 'extract-here'],
    ['*', 'compress'],
    ['Directory', 'compress'],
  ]) {
    const command = String.raw`@="\"C:\\Users\\Zoë 100%% & $co\\Valise.exe\" --${verb} -- \"%1\""`;
    expect(text).toContain(`[${CLASSES}\\${type}\\shell\\Valise.${verb}\\command]\r\n${command}\r\n`);
  }
  expect(text).toContain('"MUIVerb"="Extract to…"');
  expect(text).toContain('"MultiSelectModel"="Player"');
});

test('offers to open archives, without becoming the default or claiming documents', async () => {
  const text = await imported(add);
  expect(text).toContain(`[${CLASSES}\\.7z\\OpenWithProgids]\r\n"Valise.Archive"=""`);
  expect(text).not.toContain(`[${CLASSES}\\.7z]`);
  expect(text).not.toMatch(/\.(docx|jar|epub|tar\.gz)\b/);
});

test('the installer writes and deletes the same keys', () => {
  const [install, uninstall] = installerScript().split('!macro removeValiseKeys');
  const key = String.raw`SHELL_CONTEXT "Software\Classes\SystemFileAssociations\.rar\shell\Valise.extract-here\command"`;
  const program = '$INSTDIR\\${APP_EXECUTABLE_FILENAME}';
  expect(install).toContain(`WriteRegStr ${key} "" "$\\"${program}$\\" --extract-here -- $\\"%1$\\""`);
  expect(uninstall).toContain(`DeleteRegKey ${key}`);
  expect(uninstall).toContain('DeleteRegValue SHELL_CONTEXT "Software\\RegisteredApplications" "Valise"');
});
