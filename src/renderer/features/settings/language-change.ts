// A page has one language for life, so a change loads it again, and Settings then comes back.
import type { SettingsChange } from '../../../shared/ipc/settings';
import type { LanguageSetting } from '../../../shared/settings';
import { reloadPage } from '../../shell/faults';
import { invoke } from '../../shell/ipc';

const WAS_CHANGED = 'settings.language-changed';

export async function setLanguage(language: LanguageSetting): Promise<SettingsChange> {
  const change = await invoke('settings:set-language', language);
  // A failure to save must stay in sight.
  if (change.failures.length === 0) {
    sessionStorage.setItem(WAS_CHANGED, 'true');
    void reloadPage();
  }
  return change;
}

/** True once, on the page that a change of language has loaded. */
export function takeLanguageChange(): boolean {
  const wasChanged = sessionStorage.getItem(WAS_CHANGED) !== null;
  sessionStorage.removeItem(WAS_CHANGED);
  return wasChanged;
}
