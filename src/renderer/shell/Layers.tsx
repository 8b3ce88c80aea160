import type { ReactNode } from 'react';
import { Menu } from '../ui/Menu';
import { QuestionDialog } from './jobs/QuestionDialog';
import { useShell } from './shell';

/** What lies over any page: a dialog, a job's question, a pop-up menu. */
export function Layers(): ReactNode {
  const dialog = useShell((shell) => shell.dialog);
  const menu = useShell((shell) => shell.menu);
  return (
    <>
      {dialog}
      <QuestionDialog />
      {menu && <Menu {...menu} onClose={() => useShell.setState({ menu: undefined })} />}
    </>
  );
}
