import { ArrowRightLeft, PackagePlus } from 'lucide-react';
import { lazy } from 'react';
import { convertText, createText } from '../../../shared/text/create';
import { useBrowser } from '../../shell/browser/browser-store';
import type { Command, Feature } from '../../shell/feature';

function commands(): Command[] {
  const archive = useBrowser.getState().listing?.archive;
  const isReadOnly = archive !== undefined && !archive.isEditable;
  return [
    {
      id: 'new-archive',
      label: createText.command,
      icon: PackagePlus,
      shortcuts: ['CmdOrCtrl+N'],
      run: async () => (await import('./CreateDialog')).showCreateDialog([]),
    },
    {
      id: 'convert',
      label: convertText.command,
      icon: ArrowRightLeft,
      // For a read-only archive, Convert appears in the toolbar and context menus instead of the edit
      // commands.
      menuBarOnly: !isReadOnly,
      enabled: archive !== undefined && archive.scanning === undefined,
      run: async () => archive && (await import('./ConvertDialog')).showConvertDialog(archive, isReadOnly),
    },
  ];
}

export const createFeature: Feature = {
  pages: { create: lazy(async () => ({ default: (await import('./CreatePage')).CreatePage })) },
  commands,
  dropHint: () => createText.dropHint,
  onDrop: async (paths) => (await import('./drop')).onDrop(paths),
};
