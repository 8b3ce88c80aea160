import { Parser } from 'htmlparser2';
import { decodeMarkup } from '../decode-markup';
import { TreeBuilder, type Element } from '../tree';

/** A book's parts should be XML, but many are not well formed, and use HTML's named entities. */
export function parseHtml(bytes: Buffer): Element {
  const tree = new TreeBuilder();
  const parser = new Parser(
    {
      onopentag: (name, attributes) => tree.open(name.slice(name.indexOf(':') + 1), attributes),
      ontext: (text) => tree.text(text),
      onclosetag: () => tree.close(),
    },
    { recognizeSelfClosing: true, recognizeCDATA: true },
  );
  for (const piece of decodeMarkup(bytes)) parser.write(piece);
  parser.end();
  return tree.document;
}
