import { lazy } from 'react';
import { helpText } from '../../../shared/text/help';
import type { Command, Feature } from '../../shell/feature';
import { invoke } from '../../shell/ipc';
import { showDialog } from '../../shell/shell';
import { isMac } from '../../shell/shortcuts';

async function showShortcuts(): Promise<void> {
  const { ShortcutsDialog } = await import('./ShortcutsDialog');
  showDialog(<ShortcutsDialog />);
}

async function showAbout(): Promise<void> {
  const [{ AboutDialog }, about] = await Promise.all([
    import('./AboutDialog'),
    invoke('help:about', undefined),
  ]);
  showDialog(<AboutDialog {...about} />);
}

function commands(): Command[] {
  const about: Command = { id: 'about', label: helpText.about, run: showAbout };
  return [
    {
      id: 'guide',
      label: helpText.guide,
      shortcuts: isMac ? [] : ['F1'],
      run: () => invoke('help:show-guide', undefined),
    },
    { id: 'shortcuts', label: helpText.shortcuts, shortcuts: ['CmdOrCtrl+/'], run: showShortcuts },
    // macOS has its own panel, in the application's menu.
    ...(isMac ? [] : [about]),
  ];
}

export const helpFeature: Feature = { commands, pages: { help: lazy(() => import('./GuidePage')) } };
