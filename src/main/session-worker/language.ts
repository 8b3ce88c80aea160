import { getEnvironmentData } from 'node:worker_threads';
import { LANGUAGES } from '../../shared/language';
import { setTranslation } from '../../shared/text/translate';
import { readMessages } from '../language/catalogues';

/** A session's only words are the tags that it puts into the names of files, such as "(incomplete)". */
export function inheritLanguage(): void {
  const language = LANGUAGES.find((known) => known === getEnvironmentData('language'));
  if (language) setTranslation({ language, locale: language, messages: readMessages(language) });
}
