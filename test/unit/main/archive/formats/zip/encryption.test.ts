import iconv from 'iconv-lite';
import { pbkdf2Sync, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ZipAes } from '../../../../../../src/main/archive/formats/zip/ciphers/aes';
import { deriveInLanes } from '../../../../../../src/main/archive/formats/zip/ciphers/derive-keys';
import { loadSha1Lanes } from '../../../../../../src/main/archive/formats/zip/ciphers/sha1-lanes';
import { ZipCrypto } from '../../../../../../src/main/archive/formats/zip/ciphers/zip-crypto';
import { craftZip, fields } from '../../../../../support/craft';
import { extract, rejection } from '../../../../../support/engine';
import { seededBytes, tempFolder, writeTempFile, writeTree } from '../../../../../support/files';
import { packTree, sevenZip, valise } from '../../../../../support/programs';

const passwords = { known: ['secret'] };
const text = (length: number, seed = 1) => seededBytes(length, seed).toString();
const small = { a: text(20_001), b: text(30_003, 2), empty: '', tiny: 'x' };

describe.each(['ZipCrypto', 'AES128', 'AES192', 'AES256'])('%s', (cipher) => {
  const pack = (tree, ...options) => packTree('a.zip', tree, ['-psecret', `-mem=${cipher}`, ...options]);

  it.each(['Copy', 'Deflate', 'BZip2', 'LZMA'])(
    'is read with %s, and damage costs one file',
    async (method) => {
      const path = pack(small, `-mm=${method}`);
      expect(await extract(path, { passwords })).toMatchObject({ failures: [], tree: small });

      const bytes = readFileSync(path);
      bytes[1000] ^= 1;
      const { failures, tree } = await extract(writeTempFile('a.zip', bytes), { passwords });
      expect(failures).toEqual([{ code: 'damaged-or-locked', path: 'a' }]);
      expect(tree).toEqual({ ...small, a: undefined });
    },
  );

  it.each(['-mx0', '-mx1'])(
    'streams a large entry made with %s, and notices a changed byte',
    async (level) => {
      const large = text(4_500_001);
      const path = pack({ a: 'small', large }, level);
      expect((await extract(path, { passwords })).tree.large === large).toBe(true);

      const bytes = readFileSync(path);
      bytes[bytes.length - 1000] ^= 1;
      const { failures } = await extract(writeTempFile('a.zip', bytes), { passwords });
      expect(failures).toEqual([{ code: 'damaged-or-locked', path: 'large' }]);
    },
  );
});

it('shares many entries among the threads', async () => {
  const tree = Object.fromEntries(Array.from({ length: 250 }, (_, at) => [`f${at}`, text(500, at + 1)]));
  const path = packTree('a.zip', tree, ['-psecret', '-mem=AES128']);
  expect(await extract(path, { passwords })).toMatchObject({ failures: [], tree });
});

function aesZip(password: Buffer, version: number, crc: number, method = 0, packed = Buffer.from('text')) {
  const salt = randomBytes(16);
  const aes = new ZipAes(password, salt);
  const data = Buffer.concat([salt, aes.check, aes.encrypt(packed), aes.authCode()]);
  const extra = fields([0x9901, 2], [7, 2], [version, 2], [0x4541, 2], [3, 1], [method, 2]);
  const entry = { name: 'a', data, stored: true, flags: 1, extra, stated: { method: 99, size: 4, crc } };
  return writeTempFile('a.zip', craftZip([entry]));
}

it('checks the CRC of AE-1 as well as its authentication code', async () => {
  const read = (crc: number) => extract(aesZip(Buffer.from('secret'), 1, crc), { passwords });
  expect((await read(crc32('text'))).tree).toEqual({ a: 'text' });
  expect((await read(1)).failures).toMatchObject([{ path: 'a' }]);
});

it.each(['utf-8', 'cp866', 'windows-1251'])(
  'takes a password in %s to a method that 7-Zip decodes',
  async (page) => {
    const bzip2 = sevenZip(['a', '-tbzip2', '-si', '-so', '-an'], { input: 'text' });
    const path = aesZip(iconv.encode('пароль', page), 2, 0, 12, bzip2);
    expect((await extract(path, { passwords: { known: ['пароль'] } })).tree).toEqual({ a: 'text' });
  },
);

it('reads back a new zip with a password beyond ASCII', async () => {
  const path = join(tempFolder(), 'a.zip');
  const args = ['create', path, join(writeTree({ a: 'text' }), 'a'), '--password-stdin'];
  expect(valise(args, { input: 'pä密码\n' })).toMatchObject({ status: 0 });
  expect((await extract(path, { passwords: { known: ['pä密码'] } })).tree).toEqual({ a: 'text' });
});

it("refuses a wrong password that passes ZipCrypto's one-byte check", async () => {
  const path = packTree('a.zip', { a: small.a }, ['-psecret', '-mem=ZipCrypto']);
  const bytes = readFileSync(path);
  const start = 30 + bytes.readUInt16LE(26) + bytes.readUInt16LE(28);
  const passesCheck = (password: string) =>
    new ZipCrypto(Buffer.from(password)).decrypt(Buffer.from(bytes.subarray(start, start + 12)))[11] ===
    crc32(small.a) >>> 24;
  let guess = 0;
  while (!passesCheck(String(guess))) guess++;
  const asking = { known: [String(guess)], ask: async () => undefined };
  expect(await rejection(extract(path, { passwords: asking }))).toMatchObject({ code: 'password-needed' });
});

it('asks once for a second password that the user does not have', async () => {
  const path = packTree('a.zip', { a: 'first' }, ['-psecret', '-mem=AES256']);
  const others = Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`f${at}`, 'locked away']));
  sevenZip(['a', '-pother', '-mem=AES128', path, '.'], { cwd: writeTree(others) });
  let asked = 0;
  const result = await extract(path, { passwords: { ...passwords, ask: async () => void asked++ } });
  expect([asked, result.tree, result.failures.length]).toEqual([1, { a: 'first' }, 200]);
});

it('derives the same keys as OpenSSL', () => {
  const lanes = loadSha1Lanes();
  const salts = fc
    .constantFrom(8, 12, 16)
    .chain((length) => fc.uint8Array({ minLength: length, maxLength: length }));
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 130, size: 'max' }), salts, (password, salt) => {
      expect(deriveInLanes(lanes, Buffer.from(password), salt)).toEqual(
        pbkdf2Sync(password, salt, 1000, 80, 'sha1'),
      );
    }),
  );
});

it('decrypts AES alike however the bytes are cut', () => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array({ maxLength: 70 })), (pieces) => {
      const [writer, reader] = [0, 1].map(() => new ZipAes('secret', Buffer.alloc(8)));
      const encrypted = Buffer.concat(pieces.map((piece) => writer.encrypt(piece)));
      expect(reader.decrypt(encrypted)).toEqual(Buffer.concat(pieces));
      expect(reader.authCode()).toEqual(writer.authCode());
    }),
    { numRuns: 20 },
  );
});
