import { printable, printableJson } from '../../shared/printable';
import type { Entry } from '../archive/archive';
import { print } from './terminal';

const LINES_PER_WRITE = 2048;
const pad = (number: number): string => String(number).padStart(2, '0');

/** Formatting a date costs more than the rest of a line, and neighbours often share theirs. */
function cachedFormatter(unitMs: number, format: (date: Date) => string): (time: number) => string {
  const known = new Map<number, string>();
  return (time) => {
    const key = Math.floor(time / unitMs);
    if (known.size > 100_000) known.clear();
    let text = known.get(key);
    if (text === undefined) known.set(key, (text = format(new Date(time))));
    return text;
  };
}

const isoTime = cachedFormatter(1, (date) => date.toISOString());
const localTime = cachedFormatter(
  60_000,
  (date) =>
    `${date.getFullYear()}-${pad(date.getMonth() + 1)}-${pad(date.getDate())} ${pad(date.getHours())}:${pad(date.getMinutes())}`,
);

function jsonLine({ path, type, size, modified }: Entry): string {
  return printableJson({
    path,
    type,
    size: size ?? null,
    modified: modified === undefined ? null : isoTime(modified),
  });
}

function textLine({ path, type, size, modified }: Entry): string {
  const isFolder = type === 'directory';
  const sizeText = isFolder || size === undefined ? '-' : String(size);
  const time = modified === undefined ? '-'.padEnd(16) : localTime(modified);
  return `${sizeText.padStart(12)}  ${time}  ${printable(path)}${isFolder ? '/' : ''}`;
}

export async function printListing(entries: readonly Entry[], asJson: boolean): Promise<void> {
  for (let from = 0; from < entries.length; from += LINES_PER_WRITE) {
    const lines = entries.slice(from, from + LINES_PER_WRITE).map(asJson ? jsonLine : textLine);
    await print(`${lines.join('\n')}\n`);
  }
}
