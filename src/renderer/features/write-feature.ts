import { ArrowRightLeft, PackagePlus } from 'lucide-react';
import { lazy } from 'react';
import type { Row } from '../../shared/ipc/browse';
import { convertText, createText, editText } from '../../shared/text/writing';
import type { Command, Feature } from '../app/feature';
import { useBrowser } from './browse/browser-store';
import { editCommands } from './edit/edit-commands';
import { followEdits, isEditable, useUndo } from './edit/edit-state';

function commands(): Command[] {
  const archive = useBrowser.getState().listing?.archive;
  const isReadOnly = archive !== undefined && !isEditable(archive);
  return [
    {
      id: 'new-archive',
      label: createText.command,
      icon: PackagePlus,
      shortcuts: ['CmdOrCtrl+N'],
      menu: ['file', 10],
      welcome: true,
      run: async () => (await import('./create/CreateDialog')).showCreateDialog([]),
    },
    ...editCommands(),
    {
      id: 'convert',
      label: convertText.command,
      icon: ArrowRightLeft,
      menu: ['archive', 40],
      // Where nothing can be edited, this stands in the place of the commands that would.
      ...(isReadOnly && { toolbar: 30, context: 40 }),
      enabled: archive !== undefined && archive.scanning === undefined,
      run: async () =>
        archive && (await import('./create/ConvertDialog')).showConvertDialog(archive, isReadOnly),
    },
  ];
}

function dropHint(onto: Row | undefined): string {
  const { listing } = useBrowser.getState();
  if (!listing || !isEditable(listing.archive)) return createText.dropHint;
  const folder = onto?.type === 'directory' ? onto : listing.trail.at(-1);
  return editText.dropHint(folder?.name ?? listing.archive.name);
}

export const writeFeature: Feature = {
  pages: { create: lazy(async () => ({ default: (await import('./create/CreatePage')).CreatePage })) },
  start: followEdits,
  commands,
  watches: [useUndo],
  dropHint,
  onDrop: async (paths, onto) => (await import('./edit/drop')).onDrop(paths, onto),
};
