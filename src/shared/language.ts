// The languages that Valise speaks, and which of them suits a system.

export const LANGUAGES = [
  'en',
  'ar',
  'de',
  'es',
  'fr',
  'ja',
  'ko',
  'pt-BR',
  'ru',
  'zh-Hans',
  'zh-Hant',
] as const;
export type Language = (typeof LANGUAGES)[number];

export interface LanguageFacts {
  /** In the language itself, so that its speakers find it whatever the window is set to. */
  readonly name: string;
  /** The locales that it serves in a desktop entry. */
  readonly posix: readonly string[];
  /** What Chromium calls it. */
  readonly chromium: string;
  /** Windows' numbers for it. One below 0x400 names no region, and so stands for all of them. */
  readonly windows: readonly number[];
  readonly isRightToLeft?: true;
}

export const languageFacts: Readonly<Record<Language, LanguageFacts>> = {
  en: { name: 'English', posix: [], chromium: 'en-US', windows: [0x09] },
  ar: { name: 'العربية', posix: ['ar'], chromium: 'ar', windows: [0x01], isRightToLeft: true },
  de: { name: 'Deutsch', posix: ['de'], chromium: 'de', windows: [0x07] },
  es: { name: 'Español', posix: ['es'], chromium: 'es', windows: [0x0a] },
  fr: { name: 'Français', posix: ['fr'], chromium: 'fr', windows: [0x0c] },
  ja: { name: '日本語', posix: ['ja'], chromium: 'ja', windows: [0x11] },
  ko: { name: '한국어', posix: ['ko'], chromium: 'ko', windows: [0x12] },
  'pt-BR': { name: 'Português (Brasil)', posix: ['pt'], chromium: 'pt-BR', windows: [0x16] },
  ru: { name: 'Русский', posix: ['ru'], chromium: 'ru', windows: [0x19] },
  'zh-Hans': { name: '简体中文', posix: ['zh'], chromium: 'zh-CN', windows: [0x04] },
  'zh-Hant': {
    name: '繁體中文',
    posix: ['zh_TW', 'zh_HK', 'zh_MO'],
    chromium: 'zh-TW',
    windows: [0x0404, 0x0c04, 0x1404],
  },
};

const baseOf = (tag: string): string => tag.replace(/-.*/, '').toLowerCase();

/** The language for a BCP 47 tag. Another region's is better than none, but another script's is not. */
export function languageFor(tag: string): Language | undefined {
  if (baseOf(tag) !== 'zh') return LANGUAGES.find((language) => baseOf(language) === baseOf(tag));
  return /-Hans\b/i.test(tag) || !/-(Hant|TW|HK|MO)\b/i.test(tag) ? 'zh-Hans' : 'zh-Hant';
}

/** The first of a user's languages that Valise speaks. */
export const bestLanguage = (preferred: readonly string[]): Language =>
  preferred.map(languageFor).find((language) => language !== undefined) ?? 'en';
