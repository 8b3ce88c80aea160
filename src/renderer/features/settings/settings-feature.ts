import { Settings } from 'lucide-react';
import { createElement } from 'react';
import { settingsText } from '../../../shared/text/settings';
import type { Command, Feature } from '../../shell/feature';
import { invoke } from '../../shell/ipc';
import { attempt, showDialog } from '../../shell/shell';
import { MenuOffer } from './MenuOffer';
import { takeLanguageChange } from './language-change';

async function showSettings(): Promise<void> {
  const [{ SettingsDialog }, initial] = await Promise.all([
    import('./SettingsDialog'),
    invoke('settings:view', undefined),
  ]);
  showDialog(createElement(SettingsDialog, { initial }));
}

function commands(): Command[] {
  return [
    {
      id: 'settings',
      label: settingsText.command,
      icon: Settings,
      shortcuts: ['CmdOrCtrl+,'],
      run: showSettings,
    },
  ];
}

function start(): void {
  // Storage is slow at first use, so this waits until the page has drawn.
  requestIdleCallback(() => takeLanguageChange() && attempt(showSettings));
}

export const settingsFeature: Feature = { commands, start, Activity: MenuOffer };
