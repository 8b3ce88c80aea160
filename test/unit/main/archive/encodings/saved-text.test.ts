import { join } from 'node:path';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { isIgnored, rulesInside } from '../../../../../src/main/archive/create/gitignore';
import { VersionedFile } from '../../../../../src/main/stores/versioned-file';
import { writeTempFile, writeTree } from '../../../../support/files';
import { packTree, valise } from '../../../../support/programs';

describe.each([
  ['UTF-8', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('%s with a byte-order mark', (_name, saved) => {
  test('gives a password', () => {
    const archive = packTree('a.7z', { a: '1' }, ['-psecret']);
    expect(valise(['test', archive, '--password-stdin'], { input: saved('secret\r\n') }).status).toBe(0);
  });

  test('gives the rules of a .gitignore', () => {
    const folder = writeTree({ '.gitignore': saved('café\r\n') });
    expect(isIgnored(join(folder, 'café'), false, rulesInside(folder, []))).toBe(true);
  });

  test('gives stored settings', () => {
    const path = writeTempFile('a.json', saved('{ "version": 1, "name": "café" }'));
    const format = { schema: v.object({ name: v.string() }), empty: { name: '' } };
    expect(new VersionedFile(path, format).value).toEqual({ name: 'café' });
  });
});
