import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { installerMacros } from '../../scripts/dist/integration.js';
import { toWindowsPath } from '../../scripts/wine/wine.js';
import { tempFolder, writeTree } from '../support/files';
import { run } from '../support/programs';
import { inWine, reg, succeeds, userRegistry } from './support/wine';

const CLASSES = 'HKCU\\Software\\Classes';
const EXTRACT_HERE = `${CLASSES}\\SystemFileAssociations\\.7z\\shell\\Valise.extract-here\\command`;

// Another program's entries, in keys that Valise shares. Windows has the first key from the start.
const THEIRS = String.raw`REGEDIT4
[HKEY_CURRENT_USER\Software\RegisteredApplications]
[HKEY_CURRENT_USER\Software\Classes\.zip]
@="Other.Zip"
[HKEY_CURRENT_USER\Software\Classes\.rar\OpenWithProgids]
"Other.Rar"=""
[HKEY_CURRENT_USER\Software\Classes\Directory\shell\Other]
`;

beforeAll(async () => {
  await inWine('reg.exe', ['delete', CLASSES, '/f']);
  await reg('import', toWindowsPath(join(writeTree({ 'theirs.reg': THEIRS }), 'theirs.reg')));
});

test('integrate adds the menus, and --remove leaves the registry as it was', async () => {
  const before = await userRegistry();
  expect((await succeeds(['integrate'])).stdout).toContain('Explorer');
  expect(await reg('query', EXTRACT_HERE)).toMatch(/node\.exe" ".*valise\.cjs" --extract-here -- "%1"/);
  await succeeds(['integrate', '--remove']);
  expect(await userRegistry()).toBe(before);
});

describe("the installer's macros", () => {
  const folder = tempFolder();
  const installed = toWindowsPath(join(folder, 'Zoë & $co'));
  const commandFolder = `${installed}\\resources\\bin`;
  const runs = async (program: string, env: Record<string, string>) =>
    expect(await inWine(join(folder, program), ['/S'], { env })).toMatchObject({ status: 0 });
  const install = (env = {}) => runs('install.exe', { VALISE_FOLDER: installed, ...env });
  const uninstall = () => runs('uninstall.exe', { VALISE_FOLDER: installed });
  const setPath = (value: string) =>
    reg('add', 'HKCU\\Environment', '/v', 'Path', '/t', 'REG_EXPAND_SZ', '/d', value, '/f');
  const clearPath = () => inWine('reg.exe', ['delete', 'HKCU\\Environment', '/v', 'Path', '/f']);

  function pathIn(registry: string) {
    const [, bytes] = /"Path"=hex\(2\):([\s\da-f,\\]*),[\s\\]*00,[\s\\]*00\r\n/.exec(registry) ?? [];
    return bytes && Buffer.from(bytes.replace(/[\s,\\]/g, ''), 'hex').toString('utf16le');
  }

  // electron-builder's own script needs plug-ins that Debian lacks.
  beforeAll(async () => {
    await clearPath();
    writeFileSync(join(folder, 'installer.nsh'), installerMacros());
    for (const [name, macro] of [
      ['install', 'customInstall'],
      ['uninstall', 'customUnInstall'],
    ]) {
      const script = `Target amd64-unicode
        OutFile ${name}.exe
        RequestExecutionLevel user
        !define APP_EXECUTABLE_FILENAME Valise.exe
        !include installer.nsh
        Section
          ReadEnvStr $INSTDIR VALISE_FOLDER
          !insertmacro ${macro}
        SectionEnd`;
      run('makensis', ['-WX', '-'], { cwd: folder, input: script });
    }
  });
  afterAll(clearPath);

  test('add the menus and the command, and take all of it away', async () => {
    const before = await userRegistry();
    await install();
    const after = await userRegistry();
    const program = `${installed}\\Valise.exe`.replaceAll('\\', '\\\\');
    expect(after).toContain(`@="\\"${program}\\" --extract-here -- \\"%1\\""`);
    expect(after).toContain('"MUIVerb"="Extract to…"');
    expect(pathIn(after)).toBe(commandFolder);
    await uninstall();
    expect(await userRegistry()).toBe(before);
  });

  test.each([
    ['de_AT', 'Hier entpacken'],
    ['zh_TW', '解壓縮至此'],
    ['it_IT', 'Extract here'],
  ])('word the menus for a Windows in %s', async (locale, label) => {
    await install({ LC_ALL: `${locale}.UTF-8` });
    const after = await userRegistry();
    await uninstall();
    expect(after).toContain(`"MUIVerb"="${label}"`);
  });

  test.each([
    ['%USERPROFILE%\\bin;C:\\Tools', `%USERPROFILE%\\bin;C:\\Tools;${commandFolder}`],
    [`${commandFolder}2;`, `${commandFolder}2;${commandFolder};`],
  ])('join the PATH %s once, and leave it as it was', async (path, joined) => {
    await setPath(path);
    await install();
    await install();
    expect(pathIn(await userRegistry())).toBe(joined);
    await uninstall();
    expect(pathIn(await userRegistry())).toBe(path);
  });

  test('leave a PATH alone that is too long for NSIS', async () => {
    const path = 'C:\\Tools;'.repeat(1000);
    await setPath(path);
    await install();
    await uninstall();
    expect(pathIn(await userRegistry())).toBe(path);
  });
});
