import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bestLanguage, languageFacts } from '../../../src/shared/language';

test.each([
  [['de-AT'], 'de'],
  [['pt-PT'], 'pt-BR'],
  [['es-419'], 'es'],
  [['zh'], 'zh-Hans'],
  [['zh-SG'], 'zh-Hans'],
  [['zh-Hans-HK'], 'zh-Hans'],
  [['zh-TW'], 'zh-Hant'],
  [['zh-HK'], 'zh-Hant'],
  [['zh-Hant-US'], 'zh-Hant'],
  [['uk-UA', 'fr-CA', 'de'], 'fr'],
  [['en-GB', 'de'], 'en'],
  [['arn-CL', 'kok-IN'], 'en'],
  [[], 'en'],
])('a user of %j gets %s', (preferred, language) => {
  expect(bestLanguage(preferred)).toBe(language);
});

test('packages keep Chromium’s words for every language', () => {
  const [, kept] = /^electronLanguages: \[(.*)]/m.exec(readFileSync('electron-builder.yml', 'utf8'));
  const needed = Object.values(languageFacts).map(({ chromium }) => chromium);
  expect(kept.split(', ')).toEqual(expect.arrayContaining(needed));
});
