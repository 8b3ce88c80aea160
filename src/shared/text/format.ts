// Numbers, sizes and dates in the user's locale. Formatters are made on first use: each costs milliseconds.

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

const whole = once(() => new Intl.NumberFormat());
const dateAndTime = once(
  () => new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
);
const dateAlone = once(() => new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' }));
const percent = once(() => new Intl.NumberFormat(undefined, { style: 'percent' }));
const inUnit = (unit: string, unitDisplay: 'short' | 'long', digits: number): (() => Intl.NumberFormat) =>
  once(
    () =>
      new Intl.NumberFormat(undefined, { style: 'unit', unit, unitDisplay, maximumFractionDigits: digits }),
  );

const inBytes = inUnit('byte', 'long', 0);
const inMultiples = ['kilobyte', 'megabyte', 'gigabyte', 'terabyte', 'petabyte'].map((unit) =>
  inUnit(unit, 'short', 1),
);
const inSeconds = inUnit('second', 'long', 0);
const inMinutes = inUnit('minute', 'long', 0);
const inHours = inUnit('hour', 'long', 1);

export const formatCount = (count: number): string => whole().format(count);
export const formatPercent = (fraction: number): string => percent().format(fraction);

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

/** "1 file", "2,048 files". */
export const counted = (count: number, one: string, many: string): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;
