import { keyText } from '../../shared/text/window';

export const isMac = window.valise.platform === 'darwin';

const EVENT_KEYS: Readonly<Record<string, string>> = {
  Space: ' ',
  Up: 'ArrowUp',
  Down: 'ArrowDown',
  Left: 'ArrowLeft',
  Right: 'ArrowRight',
};
const MAC_SIGNS: Readonly<Record<string, string>> = { Ctrl: '⌃', Alt: '⌥', Shift: '⇧', Cmd: '⌘' };

const partsOf = (shortcut: string): string[] =>
  shortcut.replace('CmdOrCtrl', isMac ? 'Cmd' : 'Ctrl').split('+');

/** Ctrl, or Cmd on macOS. */
export const hasCommandKey = (event: { ctrlKey: boolean; metaKey: boolean }): boolean =>
  isMac ? event.metaKey : event.ctrlKey;

export const isMenuKey = ({ key, shiftKey }: { key: string; shiftKey: boolean }): boolean =>
  key === 'ContextMenu' || (key === 'F10' && shiftKey);

export function matchesShortcut(shortcut: string, event: KeyboardEvent): boolean {
  // Windows reports AltGr, which types characters, as Ctrl with Alt.
  if (!isMac && event.getModifierState('AltGraph')) return false;
  const parts = partsOf(shortcut);
  const key = parts.at(-1) ?? '';
  // On a layout without Latin letters, the physical key is matched instead of its letter.
  const isOtherScript = /^[^ -~]$/u.test(event.key);
  return (
    (isOtherScript
      ? event.code === `Key${key}`
      : event.key.toLowerCase() === (EVENT_KEYS[key] ?? key).toLowerCase()) &&
    event.ctrlKey === parts.includes('Ctrl') &&
    event.metaKey === parts.includes('Cmd') &&
    event.altKey === parts.includes('Alt') &&
    event.shiftKey === parts.includes('Shift')
  );
}

export function shortcutLabel(shortcut: string): string {
  const names = partsOf(shortcut).map((part) => (isMac && MAC_SIGNS[part]) || (keyText[part] ?? part));
  return names.join(isMac ? '' : '+');
}

const TEXT_FIELDS = 'textarea, input:not([type=checkbox], [type=radio], [type=range])';
/** What Enter or Space presses. */
const CONTROLS = 'button, a, input, select, summary, audio, video';

const isIn = ({ target }: Event, selector: string): boolean =>
  target instanceof Element && target.matches(selector);

export const isInTextField = (): boolean => document.activeElement?.matches(TEXT_FIELDS) ?? false;

/** Whether the key means something of its own where the focus is, and so is not for the rows. */
export function belongsToFocus(event: KeyboardEvent): boolean {
  if (isInTextField()) return true;
  if (event.key === 'Enter' || event.key === ' ') return isIn(event, CONTROLS);
  // With text selected, as in a preview or an error message, Copy means that text.
  const hasText = getSelection()?.isCollapsed === false && !isIn(event, '[data-rows], [role=tree]');
  return hasText && matchesShortcut('CmdOrCtrl+C', event);
}

/** Outside a text field, Chromium would highlight all the text of the page and of later dialogs. */
export function keepSelectAllToTextFields(): void {
  // On the window, so that a command on the same keys has had its turn.
  addEventListener('keydown', (event) => {
    if (matchesShortcut('CmdOrCtrl+A', event) && !isInTextField()) event.preventDefault();
  });
}
