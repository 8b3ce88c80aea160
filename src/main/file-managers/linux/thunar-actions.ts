// All of a user's Thunar actions share one file, so Valise's are spliced in and out and no other byte changes.
import { SaxesParser } from 'saxes';
import { failure } from '../../archive/errors';

export const OWN_ID_PREFIX = 'valise-';

/** Where an element lies in the text. */
interface Span {
  readonly start: number;
  readonly end: number;
}

interface Layout {
  readonly ownActions: readonly Span[];
  /** The tag that closes the list, which is all of it if it is `<actions/>`. */
  readonly listEnd: (Span & { readonly isSelfClosing: boolean }) | undefined;
}

function readLayout(xml: string): Layout {
  const parser = new SaxesParser();
  const lastTag = (): Span => ({ start: xml.lastIndexOf('<', parser.position - 1), end: parser.position });
  const open: { readonly start: number; text: string; isOwn: boolean }[] = [];
  const ownActions: Span[] = [];
  let listEnd: Layout['listEnd'];
  parser.on('opentag', () => open.push({ start: lastTag().start, text: '', isOwn: false }));
  parser.on('text', (text) => {
    const element = open.at(-1);
    if (element) element.text += text;
  });
  parser.on('closetag', ({ name, isSelfClosing }) => {
    const [element, parent] = [open.pop(), open.at(-1)];
    if (name === 'unique-id' && parent) parent.isOwn = element?.text.startsWith(OWN_ID_PREFIX) === true;
    if (name === 'action' && element?.isOwn) ownActions.push({ start: element.start, end: parser.position });
    if (name === 'actions' && !parent) listEnd = { ...lastTag(), isSelfClosing };
  });
  // Thunar's own parser is lax too. A file is damaged only if its list has no end.
  parser.on('error', () => undefined);
  parser.write(xml).close();
  return { ownActions, listEnd };
}

export function withoutOwnActions(xml: string): string {
  return readLayout(xml).ownActions.reduceRight(
    (text, { start, end }) => text.slice(0, start) + text.slice(text[end] === '\n' ? end + 1 : end),
    xml,
  );
}

/** `actions` is their XML, which replaces any of Valise's that the file has. */
export function withOwnActions(xml: string, actions: string): string {
  const others = withoutOwnActions(xml);
  const { listEnd } = readLayout(others);
  if (!listEnd) throw failure('menu-file-damaged');
  const { start, end, isSelfClosing } = listEnd;
  const ending = isSelfClosing ? `<actions>\n${actions}</actions>` : actions + others.slice(start, end);
  return others.slice(0, start) + ending + others.slice(end);
}
