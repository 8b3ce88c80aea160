import { failure } from '../../../errors';
import { Composer } from '../composer';
import type { Package } from '../package';
import { childOf, findAll, type Element, type Taker } from '../tree';
import { readOptionalXml, readXml } from '../xml';
import type { OdfContext } from './story';
import { OdfStyles } from './styles';

const MANIFEST = 'META-INF/manifest.xml';

/** Checks that the file is not encrypted, and reads its named styles. */
export function openOdf(parts: Package): {
  readonly context: OdfContext;
  readonly stylesPart: Element | undefined;
} {
  const manifest = readOptionalXml(parts, MANIFEST);
  if (findAll(manifest, 'manifest:encryption-data').length > 0) throw failure('document-locked');
  const stylesPart = readOptionalXml(parts, 'styles.xml');
  const styles = new OdfStyles().add(stylesPart);
  return { context: { composer: new Composer(), styles, parts, asides: [] }, stylesPart };
}

/** Gives the element that holds the content. The automatic styles are known by the time `take` sees any of it. */
export function readBody(
  parts: Package,
  { styles }: OdfContext,
  name: string,
  take?: Taker,
): Element | undefined {
  // A template may have nothing but styles.
  if (!parts.has('content.xml') && !parts.read(MANIFEST).includes('"content.xml"')) return undefined;
  const content = readXml(parts, 'content.xml', (element, parent) => {
    if (element.name === 'office:automatic-styles') styles.add(element);
    return take?.(element, parent) === true;
  });
  const body = childOf(childOf(content, 'office:body'), name);
  if (!body) throw failure('document-broken');
  return body;
}
