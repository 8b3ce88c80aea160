import { SaxesParser } from 'saxes';
import { failure } from '../../errors';

export interface Element {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: Element[];
  text: string;
}

/** Gives an element that holds the document's root. */
export function parseXml(xml: string): Element {
  const document: Element = { tag: '', attributes: {}, children: [], text: '' };
  const open: Element[] = [];
  const current = (): Element => open.at(-1) ?? document;
  const addText = (text: string): void => void (current().text += text);
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const element: Element = { tag: name, attributes, children: [], text: '' };
    current().children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    // Makers write a file's name as it is, even with control characters, which XML forbids.
    if (!message.includes('disallowed character')) throw failure('damaged');
  });
  parser.write(xml).close();
  return document;
}

export const child = (parent: Element | undefined, tag: string): Element | undefined =>
  parent?.children.find((element) => element.tag === tag);
