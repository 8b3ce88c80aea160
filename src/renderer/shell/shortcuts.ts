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

export function matchesShortcut(shortcut: string, event: KeyboardEvent): boolean {
  // Windows reports AltGr, which types characters, as Ctrl with Alt.
  if (!isMac && event.getModifierState('AltGraph')) return false;
  const parts = partsOf(shortcut);
  const key = parts.at(-1) ?? '';
  // On a layout without Latin letters, the key's place stands in for its letter.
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
  const parts = partsOf(shortcut);
  return isMac ? parts.map((part) => MAC_SIGNS[part] ?? part).join('') : parts.join('+');
}
