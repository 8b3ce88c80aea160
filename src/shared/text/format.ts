// Numbers, sizes and dates in the user's locale. Formatters are made on first use: each costs milliseconds.
import { languageFor } from '../language';
import { perTranslation } from './translate';

const whole = perTranslation(({ locale }) => new Intl.NumberFormat(locale));
const dateAndTime = perTranslation(
  ({ locale }) => new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'short' }),
);
const dateAlone = perTranslation(({ locale }) => new Intl.DateTimeFormat(locale, { dateStyle: 'medium' }));
// British English has no comma before "and".
const list = perTranslation(({ language }) => new Intl.ListFormat(language === 'en' ? 'en-GB' : language));

/** A unit that is spelled out is a word, so it is in the window's language even where the locale's differs. */
const inUnit = (unit: string, unitDisplay: 'short' | 'long', digits: number): (() => Intl.NumberFormat) =>
  perTranslation(
    ({ language, locale }) =>
      new Intl.NumberFormat(unitDisplay === 'short' || languageFor(locale) === language ? locale : language, {
        style: 'unit',
        unit,
        unitDisplay,
        maximumFractionDigits: digits,
      }),
  );

const inBytes = inUnit('byte', 'long', 0);
const inMultiples = ['kilobyte', 'megabyte', 'gigabyte', 'terabyte', 'petabyte'].map((unit) =>
  inUnit(unit, 'short', 1),
);
const inSeconds = inUnit('second', 'long', 0);
const inMinutes = inUnit('minute', 'long', 0);
const inHours = inUnit('hour', 'long', 1);

export const formatCount = (count: number): string => whole().format(count);
export const formatList = (items: readonly string[]): string => list().format(items);

/** What stands between a sentence and the next. The full stops of Chinese and Japanese bring their own space. */
export const gapAfter = (sentence: string): string => (/[。！？]$/.test(sentence) ? '' : ' ');

export function formatSize(bytes: number): string {
  let value = bytes;
  let format = inBytes;
  for (const next of inMultiples) {
    if (value < 999.95) break;
    value /= 1000;
    format = next;
  }
  return format().format(value);
}

/** Empty for a time that no calendar holds, which an archive is free to state. */
const formatTime = (format: Intl.DateTimeFormat, time: number): string =>
  Number.isNaN(new Date(time).getTime()) ? '' : format.format(time);

export const formatDate = (time: number): string => formatTime(dateAndTime(), time);
export const formatDay = (time: number): string => formatTime(dateAlone(), time);

export const formatPermissions = (mode: number): string =>
  [...'rwxrwxrwx'].map((letter, at) => (mode & (0o400 >> at) ? letter : '-')).join('');

export const formatCrc32 = (crc: number): string => crc.toString(16).padStart(8, '0');

export function formatDuration(seconds: number): string {
  if (seconds < 60) return inSeconds().format(Math.max(1, seconds));
  return seconds < 3600 ? inMinutes().format(seconds / 60) : inHours().format(seconds / 3600);
}
