import { FileOutput, FolderOutput, PackageOpen, ShieldCheck } from 'lucide-react';
import type { EntryId, Selection } from '../../../shared/ipc/ids';
import { extractText } from '../../../shared/text/extract';
import { currentSelection, selectedCount, useBrowser } from '../../shell/browser/browser-store';
import type { Command, Feature } from '../../shell/feature';
import { invoke } from '../../shell/ipc';
import { useArchive } from '../../shell/main-state';
import { markFailures, TestMark } from './TestMark';

async function test(root: EntryId): Promise<void> {
  const failedPaths = await invoke('extract:test', { entries: [root] });
  if (failedPaths) markFailures(root, failedPaths);
}

function commands(): Command[] {
  const browser = useBrowser.getState();
  const archive = browser.listing?.archive;
  const everything: Selection | undefined = archive && { entries: [archive.root] };
  const selected = currentSelection();
  const count = selectedCount(browser);
  const extract = (selection: Selection | undefined): Pick<Command, 'enabled' | 'run'> => ({
    enabled: selection !== undefined,
    run: () => selection && invoke('extract:start', { selection, to: 'beside' }),
  });
  const outer = useArchive.getState();
  const folder = outer.status === 'open' ? outer.summary.folderName : '';
  return [
    {
      id: 'extract',
      label: selected ? extractText.extractItemsTo(count, folder) : extractText.extractAllTo(folder),
      icon: PackageOpen,
      longestLabel: extractText.extractItemsTo(88, folder),
      ...extract(selected ?? everything),
    },
    {
      id: 'extract-all',
      label: extractText.extractAll,
      icon: PackageOpen,
      shortcuts: ['CmdOrCtrl+Alt+E'],
      ...extract(everything),
    },
    {
      id: 'extract-selected',
      label: extractText.extractSelected,
      icon: FileOutput,
      shortcuts: ['CmdOrCtrl+Shift+E'],
      ...extract(selected),
    },
    {
      id: 'extract-to',
      label: extractText.extractTo,
      icon: FolderOutput,
      shortcuts: ['CmdOrCtrl+E'],
      enabled: archive !== undefined,
      run: async () =>
        archive && (await import('./ExtractDialog')).showExtractDialog(archive, selected, count),
    },
    {
      id: 'test',
      label: extractText.test,
      icon: ShieldCheck,
      shortcuts: ['CmdOrCtrl+T'],
      enabled: everything !== undefined,
      run: () => archive && test(archive.root),
    },
  ];
}

export const extractFeature: Feature = { commands, RowMark: TestMark };
