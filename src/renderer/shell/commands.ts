// Gathers every feature's commands, and feeds the menus, the toolbar and the keyboard from them.
import { create } from 'zustand';
import { MenuName, type MenuCommand } from '../../shared/ipc/window';
import type { MenuItem } from '../ui/Menu';
import { features, type Command } from './feature';
import { invoke, listen } from './ipc';
import { useArchive, useBoard } from './main-state';
import { type CommandId, type Layout, MENU_BAR } from './menu-layout';
import { attempt, useShell } from './shell';
import { belongsToFocus, matchesShortcut, shortcutLabel } from './shortcuts';

/** For drawing only. `runCommand` looks a command up again, so that it runs with the current state. */
export const useCommands = create<{ readonly commands: readonly Command[] }>(() => ({ commands: [] }));

const allCommands = (): Command[] => features.flatMap((feature) => feature.commands?.() ?? []);

export const isEnabled = (command: Command): boolean => command.enabled !== false;

export function runCommand(id: string): void {
  const command = allCommands().find((candidate) => candidate.id === id);
  if (command && isEnabled(command)) attempt(command.run);
}

/** The commands that are on offer, in the groups of a layout. */
export function layOut(layout: Layout, commands: readonly Command[]): Command[][] {
  const offered = commands.filter((command) => !command.menuBarOnly);
  return layout
    .map((ids) => ids.flatMap((id) => offered.find((command) => command.id === id) ?? []))
    .filter((group) => group.length > 0);
}

export function contextMenuItems(layout: Layout): MenuItem[][] {
  return layOut(layout, allCommands().filter(isEnabled)).map((group) =>
    group.map(({ id, label, icon, shortcuts, checked }) => ({
      label,
      icon,
      checked,
      hint: shortcuts?.[0] && shortcutLabel(shortcuts[0]),
      run: () => runCommand(id),
    })),
  );
}

const hasShortcut = ({ shortcuts }: Command, event: KeyboardEvent): boolean =>
  shortcuts?.some((shortcut) => matchesShortcut(shortcut, event)) ?? false;

export const isShortcutOf = (ids: readonly CommandId[], event: KeyboardEvent): boolean =>
  allCommands().some((command) => ids.includes(command.id) && hasShortcut(command, event));

const isModal = (): boolean => document.querySelector(':modal') !== null;

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || isModal() || useShell.getState().menu) return;
  const isTaken = belongsToFocus(event);
  const command = allCommands().find(
    (candidate) => isEnabled(candidate) && !(isTaken && candidate.rowsOnly) && hasShortcut(candidate, event),
  );
  if (!command) return;
  event.preventDefault();
  if (!event.repeat) attempt(command.run);
}

function forMenuBar(commands: readonly Command[]): MenuCommand[] {
  return MenuName.options.flatMap((menu) => {
    const layout: Layout = MENU_BAR[menu];
    return layout.flatMap((ids, group) =>
      ids
        .flatMap((id) => commands.filter((command) => command.id === id))
        .map((command) => {
          const { id, label, shortcuts, rowsOnly = false, checked } = command;
          return {
            id,
            label,
            menu,
            group,
            shortcut: shortcuts?.[0],
            rowsOnly,
            enabled: isEnabled(command),
            checked,
          };
        }),
    );
  });
}

export function startCommands(): void {
  let shown = '';
  let isQueued = false;
  const refresh = (): void => {
    isQueued = false;
    const commands = allCommands();
    const serialised = JSON.stringify(commands.map((command) => ({ ...command, icon: undefined })));
    if (serialised === shown) return;
    shown = serialised;
    useCommands.setState({ commands });
    attempt(() => invoke('window:menu', forMenuBar(commands)));
  };
  const queueRefresh = (): void => {
    if (!isQueued) queueMicrotask(refresh);
    isQueued = true;
  };
  for (const store of [
    useArchive,
    useBoard,
    useShell,
    ...features.flatMap((feature) => feature.watches ?? []),
  ])
    store.subscribe(queueRefresh);
  refresh();
  document.addEventListener('keydown', onKeyDown);
  listen('window:command', (id) => isModal() || runCommand(id));
}
