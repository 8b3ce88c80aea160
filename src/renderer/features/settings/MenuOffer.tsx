import { useEffect, useState, type ReactNode } from 'react';
import { fileManagerText } from '../../../shared/text/file-managers';
import { focusRows } from '../../shell/browser/browser-store';
import { invoke } from '../../shell/ipc';
import { AlertCard } from '../../shell/jobs/AlertCard';
import { attempt } from '../../shell/shell';

/** On the first launch, offers the menu entries that this desktop lacks. */
export function MenuOffer(): ReactNode {
  const [names, setNames] = useState<readonly string[]>([]);
  useEffect(() => attempt(() => invoke('settings:take-menu-offer', undefined).then(setNames)), []);
  if (names.length === 0) return null;
  const accept = {
    label: fileManagerText.acceptOffer,
    run: () => invoke('settings:add-missing-menus', undefined),
  };
  const dismiss = (): void => {
    focusRows();
    setNames([]);
  };
  return <AlertCard title={fileManagerText.offer(names)} actions={[accept]} onDismiss={dismiss} />;
}
