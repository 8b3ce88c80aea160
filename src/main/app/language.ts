import { setEnvironmentData } from 'node:worker_threads';
import { app } from 'electron';
import { languageFacts } from '../../shared/language';
import { setTranslation, translation } from '../../shared/text/translate';
import { readMessages } from '../language/catalogues';
import { chooseLanguage } from '../language/choose-language';
import { plainLocale, systemLanguage, type SystemLanguage } from '../language/system-language';
import { stores } from '../stores/stores';

function desktopLanguage(): SystemLanguage {
  if (process.platform === 'linux') return systemLanguage();
  const preferred = app.getPreferredSystemLanguages();
  // Electron knows the regional format only once it is ready.
  return { preferred, locale: plainLocale(app.isReady() ? app.getSystemLocale() : (preferred[0] ?? '')) };
}

/** Puts this thread, and the pages and sessions that start from now on, into the user's language. */
export function applyLanguage(): void {
  const { language, locale } = chooseLanguage(stores.settings.value.language, desktopLanguage());
  const before = translation();
  if (language === before.language && locale === before.locale) return;
  const messages = language === before.language ? before.messages : readMessages(language);
  setTranslation({ language, locale, messages });
  setEnvironmentData('language', language);
}

/** Must be called before the app is ready. Chromium's language decides which way its menu bar runs. */
export function startLanguage(): void {
  applyLanguage();
  if (stores.settings.value.language !== 'system')
    app.commandLine.appendSwitch('lang', languageFacts[translation().language].chromium);
}
