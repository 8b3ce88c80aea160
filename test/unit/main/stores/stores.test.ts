import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { openStores } from '../../../../src/main/stores/open-stores';
import { passwordSource } from '../../../../src/main/stores/password-source';

// The system's keyring is used for real in the end-to-end tests. This one reverses the bytes.
const keyring = {
  isAvailable: () => true,
  encrypt: (text: string) => Buffer.from(`key:${text}`).reverse(),
  decrypt(secret: Buffer) {
    const text = Buffer.from(secret).reverse().toString();
    if (!text.startsWith('key:')) throw new Error('Another key');
    return text.slice(4);
  },
};

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'valise-stores-'));
  return () => rmSync(folder, { recursive: true });
});
const open = () => openStores(folder, keyring);
const put = (name: string, text: string) => writeFileSync(join(folder, name), text);
const read = (name: string) => readFileSync(join(folder, name), 'utf8');

describe('a version 1 file opens whole', () => {
  test('settings', () => {
    put(
      'settings.json',
      '{"version":1,"showResult":true,"trashAfterExtract":true,"extractOnDoubleClick":true,"keepMacMetadata":true}',
    );
    expect(open().settings.value).toMatchObject({
      showResult: true,
      trashAfterExtract: true,
      extractOnDoubleClick: true,
      keepMacMetadata: true,
      language: 'system',
    });
  });

  test('window size', () => {
    put('window.json', '{"version":1,"width":901,"height":502,"maximized":true}');
    expect(open().windowSize.value).toEqual({ width: 901, height: 502, maximized: true });
  });

  test('recent archives', () => {
    put(
      'recent.json',
      '{"version":1,"archives":[{"path":"/b.7z","openedAt":2},{"path":"/a.zip","openedAt":1}]}',
    );
    expect(open().recent.list()).toEqual([
      { path: '/b.7z', openedAt: 2 },
      { path: '/a.zip', openedAt: 1 },
    ]);
  });

  test('saved passwords', async () => {
    put(
      'passwords.json',
      '{"version":1,"passwords":[{"id":"1","archiveName":"a.zip","savedAt":7,"secret":"ZW1hc2VzOnllaw=="}]}',
    );
    expect(open().passwords.list()).toEqual([{ id: '1', archiveName: 'a.zip', savedAt: 7 }]);
    expect(await open().passwords.candidatesFor('/x/b.zip')).toEqual(['sesame']);
  });
});

test('version 1 files lose nothing by being saved again', async () => {
  const files = {
    'settings.json': {
      showResult: true,
      trashAfterExtract: false,
      extractOnDoubleClick: true,
      keepMacMetadata: true,
    },
    'window.json': { width: 901, height: 502, maximized: true },
    'recent.json': { archives: [{ path: '/a.zip', openedAt: 1 }] },
    'passwords.json': {
      passwords: [{ id: '1', archiveName: 'a.zip', savedAt: 7, secret: 'ZW1hc2VzOnllaw==' }],
    },
  };
  const filesOf = ({ settings, windowSize, recent, passwords } = open()) => [
    settings,
    windowSize,
    recent.file,
    passwords.file,
  ];
  for (const [name, contents] of Object.entries(files))
    put(name, JSON.stringify({ version: 1, ...contents }));
  for (const file of filesOf()) expect(await file.update({})).toBeUndefined();
  expect(filesOf().map((file) => file.value)).toMatchObject(Object.values(files));
  expect(readdirSync(folder).sort()).toEqual(Object.keys(files).sort());
});

describe('a stored file', () => {
  test('starts with every switch off, and keeps changes made in quick succession', async () => {
    const stores = open();
    expect(stores.settings.value).toMatchObject({
      showResult: false,
      trashAfterExtract: false,
      extractOnDoubleClick: false,
      keepMacMetadata: false,
    });
    void stores.settings.update({ showResult: true });
    void stores.settings.update({ keepMacMetadata: true });
    await stores.settled();
    expect(open().settings.value).toMatchObject({ showResult: true, keepMacMetadata: true });
    expect(readdirSync(folder)).toEqual(['settings.json']);
  });

  test('keeps keys that this release does not know', async () => {
    put('settings.json', '{"version":1,"later":[1]}');
    await open().settings.update({ showResult: true });
    expect(JSON.parse(read('settings.json'))).toMatchObject({ version: 1, later: [1], showResult: true });
  });

  test.each(['', '{"version":1,"archi', '[]', '{"version":1,"archives":7}'])(
    'is set aside when damaged: %j',
    async (damaged) => {
      put('recent.json', damaged);
      const stores = open();
      stores.recent.add('/a.zip');
      await stores.settled();
      expect(open().recent.list()).toMatchObject([{ path: '/a.zip' }]);
      expect(
        readdirSync(folder)
          .filter((name) => name.includes('damaged'))
          .map(read),
      ).toEqual([damaged]);
    },
  );

  test('from a newer release is left as it is', async () => {
    const newer = '{"version":2,"showResult":"sometimes"}';
    put('settings.json', newer);
    const { settings } = open();
    expect(await settings.update({ showResult: true })).toMatchObject({ code: 'newer-store' });
    expect(settings.value.showResult).toBe(true);
    expect(read('settings.json')).toBe(newer);
  });

  test('stays whole when a save fails', async () => {
    put('settings.json', '{"version":1}');
    mkdirSync(join(folder, 'settings.json.draft'));
    expect(await open().settings.update({ showResult: true })).toBeDefined();
    expect(read('settings.json')).toBe('{"version":1}');
  });
});

test('recent archives are newest first, without repeats, and few', async () => {
  const stores = open();
  for (let index = 0; index < 20; index++) stores.recent.add(`/${index}.zip`);
  stores.recent.add('/15.zip');
  stores.recent.remove('/19.zip');
  await stores.settled();
  expect(
    open()
      .recent.list()
      .map(({ path }) => parseInt(path.slice(1))),
  ).toEqual([15, 18, 17, 16, 14, 13, 12, 11, 10, 9, 8]);
});

describe('saved passwords', () => {
  test('are private, listed once, and can be forgotten', async () => {
    const { passwords } = open();
    await passwords.remember('/x/a.zip', 'first secret');
    await passwords.remember('/x/b.zip', 'second secret');
    await passwords.remember('/x/c.zip', 'second secret');
    expect(read('passwords.json')).not.toContain('first secret');
    // Windows has no modes; there the profile's permissions keep the file private.
    expect(statSync(join(folder, 'passwords.json')).mode & 0o777).toBe(
      process.platform === 'win32' ? 0o666 : 0o600,
    );
    expect(passwords.list().map(({ archiveName }) => archiveName)).toEqual(['c.zip', 'a.zip']);
    expect(await passwords.candidatesFor('/y/a.zip')).toEqual(['first secret', 'second secret']);
    await passwords.forget([passwords.list()[0].id]);
    expect(await open().passwords.candidatesFor('/y/c.zip')).toEqual(['first secret']);
  });

  test('are not stored without a keyring', async () => {
    const { passwords } = openStores(folder, { ...keyring, isAvailable: () => false });
    expect(await passwords.remember('/a.zip', 'secret')).toEqual({ code: 'no-keyring' });
    expect(readdirSync(folder)).toEqual([]);
  });

  test('are on disk once the stores have settled, however slow the keyring', async () => {
    const stores = openStores(folder, { ...keyring, isAvailable: () => setImmediate(true) });
    void stores.passwords.remember('/a.zip', 'one');
    void stores.passwords.remember('/b.zip', 'two');
    await stores.settled();
    expect(await open().passwords.candidatesFor('/a.zip')).toEqual(['one', 'two']);
  });

  test('are tried before the user is asked, and only one that worked is remembered', async () => {
    const { passwords } = open();
    await passwords.remember('/a.zip', 'saved');
    const typed = ['typo', 'right'];
    const askUser = vi.fn(async () => ({ password: typed.shift()!, remember: true }));
    const source = passwordSource(passwords, '/b.zip', askUser);
    expect(await source.ask({ wasWrong: false })).toBe('saved');
    expect(await source.ask({ wasWrong: true })).toBe('typo');
    expect(await source.ask({ wasWrong: true })).toBe('right');
    source.onAccepted('right');
    await passwords.settled();
    expect(askUser.mock.calls).toEqual([
      [{ wasWrong: false, canRemember: true }],
      [{ wasWrong: true, canRemember: true }],
    ]);
    expect(await open().passwords.candidatesFor('/b.zip')).toEqual(['right', 'saved']);
  });
});
