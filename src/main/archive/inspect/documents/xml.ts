import { SaxesParser } from 'saxes';
import { failure } from '../../errors';
import { decodeMarkup } from './decode-markup';
import { Scope } from './namespaces';
import type { Package } from './package';
import { childrenOf, textIn, TreeBuilder, type Element, type Taker } from './tree';

/** Office writes a text box once for new readers and once for old ones. Only one of them is shown. */
function takeOneAlternative(element: Element, parent: Element): boolean {
  if (element.name !== 'mc:AlternateContent') return false;
  const branches = childrenOf(element);
  const shown = branches.find((branch) => textIn(branch).trim()) ?? branches[0];
  for (const node of shown?.children ?? []) parent.children.push(node);
  return true;
}

/** Gives a part's root element. Entities that a part defines itself are never expanded or fetched. */
export function readXml(parts: Package, name: string, take?: Taker): Element {
  const tree = new TreeBuilder(
    (element, parent) => takeOneAlternative(element, parent) || take?.(element, parent) === true,
  );
  const outermost = new Scope();
  const scopes: Scope[] = [];
  const parser = new SaxesParser({ xmlns: false, position: false });
  parser.on('opentag', ({ name, attributes }) => {
    const scope = (scopes.at(-1) ?? outermost).enter(attributes);
    scopes.push(scope);
    tree.open(scope.nameOf(name), scope.attributesOf(attributes));
  });
  parser.on('closetag', () => {
    scopes.pop();
    tree.close();
  });
  parser.on('text', (text) => tree.text(text));
  parser.on('cdata', (text) => tree.text(text));
  parser.on('error', ({ message }) => {
    // Report generators copy control characters from their data, and put blank lines first.
    if (!/disallowed character|XML declaration must be at the start/.test(message))
      throw failure('document-broken');
  });
  for (const piece of decodeMarkup(parts.read(name))) parser.write(piece);
  parser.close();
  const [root] = childrenOf(tree.document);
  if (!root) throw failure('document-broken');
  return root;
}

/** For a part that a document can do without. */
export const readOptionalXml = (
  parts: Package,
  name: string | undefined,
  take?: Taker,
): Element | undefined => (name !== undefined && parts.has(name) ? readXml(parts, name, take) : undefined);
