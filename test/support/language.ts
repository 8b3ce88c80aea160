import { readFileSync } from 'node:fs';
import type { Language } from '../../src/shared/language';
import { setTranslation } from '../../src/shared/text/translate';

const built = (language: Language) => new URL(`../../dist/translations/${language}.json`, import.meta.url);

/** Puts the texts of the test's own process into a language. */
export function speak(language: Language, locale: string = language) {
  const messages = language === 'en' ? {} : JSON.parse(readFileSync(built(language), 'utf8'));
  setTranslation({ language, locale, messages });
}
