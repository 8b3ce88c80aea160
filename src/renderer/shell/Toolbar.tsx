import { useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { windowText } from '../../shared/text/window';
import { Button } from '../ui/Button';
import { BACKWARD_KEY, FORWARD_KEY } from '../ui/direction';
import { layOut, isEnabled, runCommand, useCommands } from './commands';
import type { Command } from './feature';
import { type Layout, TOOLBAR, TOOLBAR_END } from './menu-layout';
import { shortcutLabel } from './shortcuts';

const STEPS: Readonly<Record<string, number>> = { [BACKWARD_KEY]: -1, [FORWARD_KEY]: 1 };

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = STEPS[event.key];
  if (!step || event.altKey) return;
  const buttons = [...event.currentTarget.querySelectorAll<HTMLElement>('button:enabled')];
  buttons.at((buttons.findIndex((button) => button === event.target) + step) % buttons.length)?.focus();
}

/** Shows as many words as fit on one line. Their length depends on the language, so it is measured. */
function fitWords(toolbar: HTMLElement): void {
  const bottomOfFirst = (): number => toolbar.firstElementChild?.getBoundingClientRect().bottom ?? 0;
  for (const words of ['all', 'fewer', 'first']) {
    toolbar.dataset.words = words;
    if ((toolbar.lastElementChild?.getBoundingClientRect().top ?? 0) < bottomOfFirst()) return;
  }
}

interface CommandButtonProps {
  readonly command: Command;
  readonly iconOnly: boolean;
}

export function CommandButton({ command, iconOnly }: CommandButtonProps): ReactNode {
  const { id, label, icon, shortcuts, checked, longestLabel } = command;
  return (
    <Button
      kind={longestLabel ? 'primary' : 'flat'}
      icon={icon}
      aria-label={label}
      aria-pressed={checked}
      title={shortcuts?.[0] ? `${label} (${shortcutLabel(shortcuts[0])})` : label}
      disabled={!isEnabled(command)}
      // A click leaves the focus with the rows, as in native toolbars.
      onMouseDown={(event) => event.preventDefault()}
      // A double click may go back twice, but must not start a job twice.
      onClick={({ detail }) => (iconOnly || detail < 2) && runCommand(id)}
    >
      {iconOnly ? undefined : <span data-longest={longestLabel}>{label}</span>}
    </Button>
  );
}

export function Toolbar(): ReactNode {
  const commands = useCommands((state) => state.commands);
  const ref = useRef<HTMLDivElement>(null);
  const widths = [TOOLBAR, TOOLBAR_END]
    .flatMap((layout) => layOut(layout, commands).flat())
    .map(({ id, longestLabel }) => longestLabel ?? id)
    .join();
  useLayoutEffect(() => {
    const fit = (): void => void (ref.current && fitWords(ref.current));
    fit();
    addEventListener('resize', fit);
    return () => removeEventListener('resize', fit);
  }, [widths]);
  const groupsOf = (layout: Layout, isAtEnd: boolean): ReactNode =>
    layOut(layout, commands).map((group) => (
      <div key={group[0]?.id} className="toolbar-group" data-end={isAtEnd || undefined}>
        {group.map((command) => (
          <CommandButton key={command.id} command={command} iconOnly={isAtEnd} />
        ))}
      </div>
    ));
  return (
    <div ref={ref} className="toolbar" role="toolbar" aria-label={windowText.toolbar} onKeyDown={moveFocus}>
      {groupsOf(TOOLBAR, false)}
      {groupsOf(TOOLBAR_END, true)}
    </div>
  );
}
