import type { Problem } from '../../../../shared/problem';
import { failure } from '../../errors';
import { giveBack } from '../../io/chunk-pool';
import { LIMITS } from '../../limits';
import { startDecoding } from '../../seven-zip';
import { targetArguments, type Fields, type SevenZipItem, type Target } from './item';
import { restoreLineBreaks } from './line-breaks';
import { lineEndingOf, linesOf } from './lines';
import { problemInMessage } from './messages';
import { addField, RecordReader } from './records';

/**
 * These formats store local times. 7-Zip converts them by today's UTC offset, which is an hour off
 * across daylight saving. Asking it for local times undoes that.
 */
const WITH_LOCAL_TIMES: readonly (string | undefined)[] = ['Rar', 'Cab', 'Arj', 'FAT'];
const BEFORE_ITEMS = '----------';

export interface Listing {
  /** What 7-Zip says of the archive itself. Empty if it could not open it. */
  readonly fields: Fields;
  /** The same for each layer on the way to it, such as a set of pieces and then the 7z in it. */
  readonly layers: readonly Fields[];
  readonly items: readonly SevenZipItem[];
  readonly comment: string | undefined;
  readonly askedForPassword: boolean;
  readonly problem: Problem | undefined;
  readonly lineEnding: string | undefined;
}

export async function listItems(
  target: Target,
  password: string | undefined,
  signal: AbortSignal | undefined,
): Promise<Listing> {
  const list = (options: readonly string[], header?: Listing): Promise<Listing> =>
    runList(target, options, header, password, signal);
  const listing = await list([]);
  const hasLocalTimes = WITH_LOCAL_TIMES.includes(listing.fields.get('Type'));
  if (listing.items.length > 0 && hasLocalTimes !== (target.hasLocalTimes ?? false))
    return listItems({ ...target, hasLocalTimes }, password, signal);
  // A comment is printed raw, so it could pass off lines of its own as entries. `-ba` leaves it out.
  const { items } = listing.comment?.includes('\n') ? await list(['-ba'], listing) : listing;
  await restoreLineBreaks(items, async (patterns) => (await list(['-ba', ...patterns], listing)).items);
  return { ...listing, items };
}

/** With `known`, an earlier listing, the output has no header. */
async function runList(
  target: Target,
  options: readonly string[],
  known: Listing | undefined,
  password: string | undefined,
  signal: AbortSignal | undefined,
): Promise<Listing> {
  const times = target.hasLocalTimes ? [] : ['-slmu'];
  const args = ['l', '-slt', '-sns', ...times, ...options, ...targetArguments(target)];
  const { child, exited, output, stop } = startDecoding(args, {
    password,
    signal,
    packedSize: target.packedSize ?? 0,
  });
  let errors = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (errors += text));

  let header: string[] | undefined = known && [];
  let lineEnding = known?.lineEnding;
  let records = known && new RecordReader(known.fields, lineEnding ?? '\n');
  let text = '';
  try {
    for await (const chunk of output) {
      text += chunk.toString('latin1');
      giveBack(chunk);
      lineEnding ??= lineEndingOf(text);
      if (!lineEnding) continue;
      if (!records) {
        const mark = lineEnding + BEFORE_ITEMS + lineEnding;
        const end = text.indexOf(mark);
        if (end < 0) continue;
        header = text.slice(0, end).split(lineEnding);
        records = new RecordReader(readHeader(header).fields, lineEnding);
        text = text.slice(end + mark.length);
      }
      text = records.read(text);
      if (records.items.length > LIMITS.entries)
        throw failure('too-many-entries', { detail: String(LIMITS.entries) });
    }
  } catch (error) {
    await stop();
    throw error;
  }
  header ??= linesOf(text);

  const code = await exited;
  const { complaints, ...archive } = readHeader(header);
  const askedForPassword = header.some((line) => line.startsWith('Enter password'));
  // The archive's own path is in the error text, and may hold any words.
  const problem =
    code === 0 ? undefined : problemInMessage(`${complaints}\n${errors.replaceAll(target.path, '')}`);
  return { ...archive, items: records?.items ?? [], askedForPassword, problem, lineEnding };
}

/** Each layer prints a block that begins with `--`. After `----` comes the item in it that holds the next. */
function readHeader(lines: readonly string[]): {
  fields: Fields;
  layers: Fields[];
  comment: string | undefined;
  complaints: string;
} {
  const layers: Fields[] = [];
  let block = new Map<string, string>();
  const complaints: string[] = [];
  let comment: string | undefined;
  let inComment = false;
  let inErrors = false;
  for (const line of lines.slice(Math.max(0, lines.indexOf('--')))) {
    if (line === (inComment ? '}' : '{')) inComment = !inComment;
    else if (inComment) comment = `${comment ?? ''}${line}\n`;
    else if (line === '--') layers.push((block = new Map()));
    else if (line === '----') block = new Map();
    else {
      inErrors = line === 'ERRORS:' || (inErrors && line !== 'WARNINGS:' && !line.includes(' = '));
      if (inErrors || line.startsWith('ERROR = ')) complaints.push(line);
      addField(block, line);
    }
  }
  const fields = layers.at(-1) ?? block;
  const text = Buffer.from(complaints.join('\n'), 'latin1').toString();
  return { fields, layers, comment: comment ?? (fields.get('Comment') || undefined), complaints: text };
}
