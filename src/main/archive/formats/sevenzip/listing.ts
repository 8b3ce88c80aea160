import type { Problem } from '../../../../shared/problem';
import { failure } from '../../errors';
import { readAhead } from '../../io/read-ahead';
import { LIMITS } from '../../limits';
import { startSevenZip } from '../../seven-zip';
import { itemOf, targetArguments, type Fields, type SevenZipItem, type Target } from './item';
import { restoreLineBreaks } from './line-breaks';
import { LineReader } from './lines';
import { problemInMessage } from './messages';

const BEFORE_ITEMS = '----------';

export interface Listing {
  /** What 7-Zip says of the archive itself. Empty if it could not open it. */
  readonly fields: Fields;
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
    runList([...options, ...targetArguments(target)], header, password, signal);
  const listing = await list([]);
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
  const { child, exited } = startSevenZip(['l', '-slt', '-slmu', '-sns', ...options], { password, signal });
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

/** Nested layers each print a block, such as a set of pieces and then the 7z in it. The last counts. */
function readHeader(lines: readonly string[]): {
  fields: Fields;
  comment: string | undefined;
  complaints: string;
} {
  const fields = new Map<string, string>();
  const complaints: string[] = [];
  let comment: string | undefined;
  let inComment = false;
  let inErrors = false;
  for (const line of lines.slice(Math.max(0, lines.indexOf('--')))) {
    if (line === (inComment ? '}' : '{')) inComment = !inComment;
    else if (inComment) comment = `${comment ?? ''}${line}\n`;
    else {
      inErrors = line === 'ERRORS:' || (inErrors && line !== 'WARNINGS:' && !line.includes(' = '));
      if (inErrors || line.startsWith('ERROR = ')) complaints.push(line);
      addField(fields, line);
    }
  }
  const text = Buffer.from(complaints.join('\n'), 'latin1').toString();
  return { fields, comment: comment ?? (fields.get('Comment') || undefined), complaints: text };
}
