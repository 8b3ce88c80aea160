// The words of the menu entries. Where an entry can hold every language, the file manager picks its own.
import { bestLanguage, languageFacts, LANGUAGES, type Language } from '../../shared/language';
import { desktopTextFrom, type DesktopText } from '../../shared/text/desktop';
import { readDesktopMessages } from '../language/catalogues';
import { systemLanguage } from '../language/system-language';
import type { Verb } from './verbs';

let messages: ReturnType<typeof readDesktopMessages> | undefined;

export const textIn = (language: Language): DesktopText =>
  desktopTextFrom((messages ??= readDesktopMessages())[language] ?? {});

/** For entries that hold one language. */
export const systemText = (): DesktopText => textIn(bestLanguage(systemLanguage().preferred));

/** What `pick` gives for each POSIX locale that has a translation. */
export const byLocale = <Value>(pick: (text: DesktopText) => Value): [string, Value][] =>
  LANGUAGES.flatMap((language) =>
    languageFacts[language].posix.map((locale): [string, Value] => [locale, pick(textIn(language))]),
  );

/** For menus that show no icon to tell Valise's entries from the file manager's own. */
export const signedLabel = (text: DesktopText, verb: Verb): string => `${text.labels[verb.id]} (Valise)`;
