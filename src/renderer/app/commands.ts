// Gathers every feature's commands, and feeds the menus, the toolbar and the keyboard from them.
import { create } from 'zustand';
import type { MenuCommand } from '../../shared/ipc/window';
import type { MenuItem } from '../ui/Menu';
import { features, type Command } from './feature';
import { invoke, listen } from './ipc';
import { useArchive, useBoard } from './main-state';
import { attempt, useShell } from './shell';
import { matchesShortcut, shortcutLabel } from './shortcuts';

/** For drawing. Run a command through `runCommand`, which takes its present form. */
export const useCommands = create<{ readonly commands: readonly Command[] }>(() => ({ commands: [] }));

// Features are listed in the order of their claims; the basic ones come last there, and first in menus.
const allCommands = (): Command[] => features.toReversed().flatMap((feature) => feature.commands?.() ?? []);

export const isEnabled = (command: Command): boolean => command.enabled !== false;

export function runCommand(id: string): void {
  const command = allCommands().find((candidate) => candidate.id === id);
  if (command && isEnabled(command)) attempt(command.run);
}

export function inGroups(commands: readonly Command[], place: 'context' | 'toolbar'): Command[][] {
  const groups = [...new Set(commands.flatMap((command) => command[place] ?? []))].sort((a, b) => a - b);
  return groups.map((group) => commands.filter((command) => command[place] === group));
}

export function contextMenuItems(): MenuItem[][] {
  return inGroups(allCommands().filter(isEnabled), 'context').map((group) =>
    group.map(({ id, label, icon, shortcuts, checked }) => ({
      label,
      icon,
      checked,
      hint: shortcuts?.[0] && shortcutLabel(shortcuts[0]),
      run: () => runCommand(id),
    })),
  );
}

const isModal = (): boolean => document.querySelector(':modal') !== null;

function concernsRows(target: EventTarget | null): boolean {
  // With text selected, as in an error message, Copy means that text.
  if (target === document.body) return getSelection()?.isCollapsed !== false;
  return target instanceof Element && target.matches('[data-rows]');
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || isModal() || useShell.getState().menu) return;
  const isInRows = concernsRows(event.target);
  const command = allCommands().find(
    (candidate) =>
      isEnabled(candidate) &&
      (isInRows || !candidate.rowsOnly) &&
      candidate.shortcuts?.some((shortcut) => matchesShortcut(shortcut, event)),
  );
  if (!command) return;
  event.preventDefault();
  if (!event.repeat) attempt(command.run);
}

function forMenu(command: Command): MenuCommand[] {
  if (!command.menu) return [];
  const { id, label, shortcuts, rowsOnly = false, checked } = command;
  const [menu, group] = command.menu;
  return [
    { id, label, menu, group, shortcut: shortcuts?.[0], rowsOnly, enabled: isEnabled(command), checked },
  ];
}

export function startCommands(): void {
  let shown = '';
  let isQueued = false;
  const refresh = (): void => {
    isQueued = false;
    const commands = allCommands();
    const looks = JSON.stringify(commands.map((command) => ({ ...command, icon: undefined })));
    if (looks === shown) return;
    shown = looks;
    useCommands.setState({ commands });
    attempt(() => invoke('window:menu', commands.flatMap(forMenu)));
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
