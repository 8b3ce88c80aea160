export const BULLET = '•';
export const MAX_LIST_LEVEL = 9;

const NUMERALS: readonly (readonly [number, string])[] = [
  [1000, 'm'],
  [900, 'cm'],
  [500, 'd'],
  [400, 'cd'],
  [100, 'c'],
  [90, 'xc'],
  [50, 'l'],
  [40, 'xl'],
  [10, 'x'],
  [9, 'ix'],
  [5, 'v'],
  [4, 'iv'],
  [1, 'i'],
];

function roman(count: number): string {
  const [value, letters] = NUMERALS.find(([value]) => value <= count) ?? [];
  return value ? letters + roman(count - value) : '';
}

/** `style` is how the first item is written: `a`, `A`, `i` or `I`, and digits for any other. */
export function listNumber(count: number, style: string | undefined): string {
  if (!style || !/^[ai]$/i.test(style) || count < 1 || count >= 4000) return String(count);
  const letter = String.fromCharCode(97 + ((count - 1) % 26));
  const label = /i/i.test(style) ? roman(count) : letter.repeat(Math.ceil(count / 26));
  return /[AI]/.test(style) ? label.toUpperCase() : label;
}
