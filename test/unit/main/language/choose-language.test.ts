import { expect, test } from 'vitest';
import { chooseLanguage } from '../../../../src/main/language/choose-language';
import { plainLocale, posixLanguage } from '../../../../src/main/language/system-language';

test.each([
  ['system', { LANG: 'de_CH.UTF-8' }, 'de', 'de-CH'],
  ['system', { LANG: 'it_IT.UTF-8' }, 'en', 'it-IT'],
  ['system', { LANG: 'fr_FR@euro' }, 'fr', 'fr-FR'],
  ['system', { LANG: 'en_US.UTF-8', LC_TIME: 'de_DE.UTF-8' }, 'en', 'de-DE'],
  ['system', { LANG: 'uk_UA.UTF-8', LANGUAGE: 'uk:zh_TW:en' }, 'zh-Hant', 'uk-UA'],
  ['system', { LANG: 'de_DE.UTF-8', LC_MESSAGES: 'ja_JP.UTF-8' }, 'ja', 'de-DE'],
  ['system', { LANG: 'de_DE.UTF-8', LANGUAGE: 'de', LC_ALL: 'C.UTF-8' }, 'en', 'en-US'],
  ['system', { LANG: '../../x' }, 'en', 'en-US'],
  ['system', {}, 'en', 'en-US'],
  ['de', { LANG: 'de_CH.UTF-8' }, 'de', 'de-CH'],
  ['ru', { LANG: 'de_CH.UTF-8' }, 'ru', 'ru'],
] as const)('the setting %s with %j gives %s, and the formats of %s', (setting, env, language, locale) => {
  expect(chooseLanguage(setting, posixLanguage(env))).toEqual({ language, locale });
});

test.each([
  ['en_US@rg=dezzzz', 'en-US'],
  ['zh-Hans-CN', 'zh-Hans-CN'],
  ['es-419', 'es-419'],
  ['de-DE_phoneb', 'de-DE'],
  ['', 'en-US'],
])('the system’s locale "%s" is used as %s', (given, plain) => {
  expect(plainLocale(given)).toBe(plain);
});
