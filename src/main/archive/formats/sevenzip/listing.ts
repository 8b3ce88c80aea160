import type { Problem } from '../../../../shared/problem';
import { failure } from '../../errors';
import { readAhead } from '../../io/read-ahead';
import { LIMITS } from '../../limits';
import { startSevenZip } from '../../seven-zip';
import { itemOf, targetArguments, type Fields, type SevenZipItem, type Target } from './item';
import { restoreLineBreaks } from './line-breaks';
import { LineReader } from './lines';
import { problemInMessage } from './messages';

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
    runList(
      [...(target.hasLocalTimes ? [] : ['-slmu']), ...options, ...targetArguments(target)],
      header,
      password,
      signal,
    );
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
  options: readonly string[],
  known: Listing | undefined,
  password: string | undefined,
  signal: AbortSignal | undefined,
): Promise<Listing> {
  const { child, exited } = startSevenZip(['l', '-slt', '-sns', ...options], { password, signal });
  let errors = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (errors += text));

  const header: string[] = [];
  const items: SevenZipItem[] = [];
  const fields = new Map<string, string>();
  const reader = new LineReader(known?.lineEnding);
  let archiveFields = known?.fields;
  try {
    for await (const chunk of child.stdout ? readAhead(child.stdout) : []) {
      for (const line of reader.read(chunk)) {
        if (!archiveFields) {
          header.push(line);
          if (line === BEFORE_ITEMS) archiveFields = readHeader(header).fields;
        } else if (line !== '') addField(fields, line);
        else if (fields.size > 0) {
          items.push(itemOf(fields, items.length, archiveFields));
          fields.clear();
        }
      }
      if (items.length > LIMITS.entries)
        throw failure('too-many-entries', { detail: String(LIMITS.entries) });
    }
  } catch (error) {
    child.kill('SIGKILL');
    throw error;
  }

  const code = await exited;
  const { complaints, ...archive } = readHeader(header);
  const askedForPassword = header.some((line) => line.startsWith('Enter password'));
  // The archive's own path is in the error text, and may hold any words.
  const path = options.at(-1) ?? '';
  const problem = code === 0 ? undefined : problemInMessage(`${complaints}\n${errors.replaceAll(path, '')}`);
  return { ...archive, items, askedForPassword, problem, lineEnding: reader.ending };
}

function addField(fields: Map<string, string>, line: string): void {
  const split = line.indexOf(' = ');
  if (split > 0) fields.set(line.slice(0, split), line.slice(split + 3));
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
