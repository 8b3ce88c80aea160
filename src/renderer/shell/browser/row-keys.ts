import type { KeyboardEvent } from 'react';
import { BACKWARD_KEY, FORWARD_KEY } from '../../ui/direction';
import { invoke } from '../ipc';
import { attempt } from '../shell';
import { hasCommandKey, isMac } from '../shortcuts';
import { useBrowser } from './browser-store';
import { setFilter } from './navigation';
import { scrollToRow, selectNone, selectRow } from './selection';

export interface RowsLayout {
  readonly columns: number;
  readonly linesInView: number;
}

const TYPE_AHEAD_MS = 900;
const typed = { text: '', at: -Infinity };

async function typeAhead(character: string, at: number): Promise<void> {
  const text = (typed.text = at - typed.at < TYPE_AHEAD_MS ? typed.text + character : character);
  typed.at = at;
  const { listing, focus = -1 } = useBrowser.getState();
  if (!listing) return;
  const seek = (prefix: string, from: number): Promise<number | undefined> =>
    invoke('browse:seek', { listing: listing.id, prefix, from });
  const longer = text === character ? undefined : await seek(text, Math.max(0, focus));
  // One letter, also if typed again and again, steps through the names that start with it.
  const row =
    longer ?? (text.replaceAll(character, '') === '' ? await seek(character, focus + 1) : undefined);
  if (row === undefined || typed.text !== text || useBrowser.getState().listing !== listing) return;
  selectRow(row, 'only');
  scrollToRow(row);
}

function stepOf(key: string, { columns, linesInView }: RowsLayout): number | undefined {
  const page = columns * Math.max(1, linesInView - 1);
  const steps: Record<string, number> = {
    ArrowUp: -columns,
    ArrowDown: columns,
    PageUp: -page,
    PageDown: page,
    Home: -Infinity,
    End: Infinity,
    ...(columns > 1 && { [BACKWARD_KEY]: -1, [FORWARD_KEY]: 1 }),
  };
  return steps[key];
}

/** Handles the keys that move through the rows and select them. True if the key was one of those. */
export function handleRowKey(event: KeyboardEvent, layout: RowsLayout): boolean {
  const { key, shiftKey, timeStamp } = event;
  const { listing, focus, selected, cut, filter, opening } = useBrowser.getState();
  if (!listing || event.altKey || (isMac && event.metaKey)) return false;
  const withCommand = hasCommandKey(event) || event.ctrlKey;
  const step = stepOf(key, layout);
  if (step !== undefined && listing.count > 0) {
    const from = focus === undefined && Number.isFinite(step) ? 0 : (focus ?? 0) + step;
    const row = Math.max(0, Math.min(listing.count - 1, from));
    if (withCommand) selectRow(row, shiftKey ? 'add' : 'move');
    else selectRow(row, shiftKey ? 'extend' : 'only');
    scrollToRow(row);
  } else if (key === ' ' && withCommand && focus !== undefined) selectRow(focus, 'toggle');
  else if (key === 'Escape' && !opening && filter) void setFilter('');
  else if (key === 'Escape' && !opening && cut) useBrowser.setState({ cut: undefined });
  else if (key === 'Escape' && !opening && selected.length > 0) selectNone();
  else {
    const isTyping = key !== ' ' || timeStamp - typed.at < TYPE_AHEAD_MS;
    if ([...key].length === 1 && !withCommand && isTyping) {
      attempt(() => typeAhead(key, timeStamp));
      return true;
    }
    if (key !== 'Shift') typed.at = -Infinity;
    return false;
  }
  typed.at = -Infinity;
  return true;
}
