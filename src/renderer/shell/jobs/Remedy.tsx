import type { ReactNode } from 'react';
import { isFixedByReload, type Problem } from '../../../shared/problem';
import { menuText } from '../../../shared/text/window';
import { Button } from '../../ui/Button';
import { focusRows } from '../browser/browser-store';
import { isEnabled, runCommand, useCommands } from '../commands';

/** The button for problems that one of the window's own commands deals with. */
export function Remedy({ problems }: { readonly problems: readonly Problem[] }): ReactNode {
  const reload = useCommands(({ commands }) => commands.find(({ id }) => id === 'reload'));
  const run = (id: 'reload' | 'show-log'): void => {
    focusRows();
    runCommand(id);
  };
  // Only an archive's window has commands.
  if (!reload) return null;
  if (problems.some(isFixedByReload)) {
    return (
      <Button disabled={!isEnabled(reload)} onClick={() => run('reload')}>
        {menuText.reload}
      </Button>
    );
  }
  const isFault = problems.some(({ code }) => code === 'unexpected' || code === 'session-failed');
  return isFault && <Button onClick={() => run('show-log')}>{menuText.showLog}</Button>;
}
