import { bestLanguage, languageFor } from '../../shared/language';
import type { LanguageSetting } from '../../shared/settings';
import type { Translation } from '../../shared/text/translate';
import type { SystemLanguage } from './system-language';

/** Numbers and dates follow the system, unless the user has chosen a language that its locale is not of. */
export function chooseLanguage(
  setting: LanguageSetting,
  { preferred, locale }: SystemLanguage,
): Pick<Translation, 'language' | 'locale'> {
  if (setting === 'system') return { language: bestLanguage(preferred), locale };
  return { language: setting, locale: languageFor(locale) === setting ? locale : setting };
}
