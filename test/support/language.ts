import { readMessages } from '../../src/main/language/catalogues';
import type { Language } from '../../src/shared/language';
import { setTranslation } from '../../src/shared/text/translate';

/** Puts the texts of the test's own process into a language. */
export const speak = (language: Language, locale: string = language) =>
  setTranslation({ language, locale, messages: readMessages(language) });
