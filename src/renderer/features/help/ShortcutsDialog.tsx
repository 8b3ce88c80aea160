import './help.css';
import type { ReactNode } from 'react';
import { MenuName } from '../../../shared/ipc/window';
import { commonText } from '../../../shared/text/common';
import { helpText } from '../../../shared/text/help';
import { menuText } from '../../../shared/text/window';
import { useCommands } from '../../shell/commands';
import type { Command } from '../../shell/feature';
import { MENU_BAR, type Layout } from '../../shell/menu-layout';
import { closeDialog } from '../../shell/shell';
import { shortcutLabel } from '../../shell/shortcuts';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';

type Shortcut = Pick<Command, 'label' | 'shortcuts'>;

/** Keys that the list handles itself, so that no command names them. */
const LIST_KEYS: readonly Shortcut[] = [
  { label: helpText.listKeys.extend, shortcuts: ['Shift+Up', 'Shift+Down'] },
  { label: helpText.listKeys.toggle, shortcuts: ['Ctrl+Space'] },
  { label: helpText.listKeys.clear, shortcuts: ['Escape'] },
  { label: helpText.listKeys.contextMenu, shortcuts: ['Shift+F10'] },
];

function Group({ title, items }: { readonly title: string; readonly items: readonly Shortcut[] }): ReactNode {
  if (items.length === 0) return null;
  return (
    <section>
      <h3>{title}</h3>
      <dl>
        {items.map(({ label, shortcuts = [] }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              {shortcuts.map((shortcut) => (
                <kbd key={shortcut}>{shortcutLabel(shortcut)}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

/** Made from the commands themselves, in the order of the menus, so it cannot fall behind them. */
export function ShortcutsDialog(): ReactNode {
  const commands = useCommands((state) => state.commands).filter(({ shortcuts }) => shortcuts?.length);
  const itemsOf = (layout: Layout): Command[] =>
    layout.flat().flatMap((id) => commands.filter((command) => command.id === id));
  const up = commands.filter(({ id }) => id === 'up-from-rows');
  return (
    <Dialog
      title={helpText.shortcuts}
      onClose={closeDialog}
      buttons={
        <Button kind="primary" onClick={closeDialog}>
          {commonText.close}
        </Button>
      }
    >
      <div className="shortcuts" role="group" aria-label={helpText.shortcuts} tabIndex={0}>
        {MenuName.options.map((menu) => (
          <Group key={menu} title={menuText[menu].replace(/\(&.\)|&/, '')} items={itemsOf(MENU_BAR[menu])} />
        ))}
        <Group title={helpText.inTheList} items={[...up, ...LIST_KEYS]} />
      </div>
    </Dialog>
  );
}
