// A page has one language for life, so a change loads it again, and Settings then comes back.
import type { SettingsChange } from '../../../shared/ipc/settings';
import type { LanguageSetting } from '../../../shared/settings';
import { invoke } from '../../shell/ipc';

const WAS_CHANGED = 'settings.language-changed';

export async function setLanguage(language: LanguageSetting): Promise<SettingsChange> {
  sessionStorage.setItem(WAS_CHANGED, 'true');
  const change = await invoke('settings:set-language', language);
  if (change.failures.length > 0) sessionStorage.removeItem(WAS_CHANGED);
  return change;
}

/** True once, on the page that a change of language has loaded. */
export function takeLanguageChange(): boolean {
  const wasChanged = sessionStorage.getItem(WAS_CHANGED) !== null;
  sessionStorage.removeItem(WAS_CHANGED);
  return wasChanged;
}
