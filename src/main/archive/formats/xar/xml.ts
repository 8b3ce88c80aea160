import { failure } from '../../errors';

/** As much of XML as a xar's table of contents uses. Text is raw: UTF-8, a character for each byte. */
export interface Element {
  readonly tag: string;
  readonly attributes: string;
  readonly children: Element[];
  text: string;
}

const TOKEN = /<(\/?)([\w:.-]+)([^<>]*)>|<!\[CDATA\[([^]*?)(?:\]\]>|$)|<[?!][^<>]*>|([^<]+)/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function resolveEntity(whole: string, name: string | undefined, number: string): string {
  if (name) return ENTITIES[name] ?? whole;
  const code = Number(`0${number}`);
  return code <= 0x10ffff ? Buffer.from(String.fromCodePoint(code)).toString('latin1') : whole;
}

/** Gives an element that holds the document's root. */
export function parseXml(raw: string): Element {
  const document: Element = { tag: '', attributes: '', children: [], text: '' };
  const open: Element[] = [];
  for (const [, closes, tag, attributes = '', literal, text] of raw.matchAll(TOKEN)) {
    const parent = open.at(-1) ?? document;
    if (tag === undefined) {
      parent.text +=
        literal ?? text?.replace(/&(?:(amp|lt|gt|quot|apos)|#(x?[\da-f]+));/gi, resolveEntity) ?? '';
    } else if (closes) {
      if (open.pop()?.tag !== tag) throw failure('damaged');
    } else {
      const element: Element = { tag, attributes, children: [], text: '' };
      parent.children.push(element);
      if (!attributes.endsWith('/')) open.push(element);
    }
  }
  if (open.length > 0) throw failure('damaged');
  return document;
}

export const child = (parent: Element | undefined, tag: string): Element | undefined =>
  parent?.children.find((element) => element.tag === tag);

export function attribute(element: Element | undefined, name: string): string | undefined {
  const pairs = [...(element?.attributes.matchAll(/\s([\w:.-]+)=(["'])(.*?)\2/g) ?? [])];
  return pairs.find((pair) => pair[1] === name)?.[3];
}
