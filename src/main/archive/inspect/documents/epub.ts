import type { FlowDocument, Section } from '../../../../shared/document';
import { failure } from '../../errors';
import { titleOf } from './blocks';
import { Composer } from './composer';
import { keyOf, resolvePart, type Package } from './package';
import { findAll, findFirst } from './tree';
import { readOptionalXml, readXml } from './xml';
import { parseHtml } from './html/parse-html';
import { readHtml } from './html/read-html';
import { parseStyleSheet, type StyleSheet } from './html/style-sheets';

/** Books without DRM list their scrambled fonts here too, so only the chapters count. */
function encryptedParts(parts: Package): Set<string> {
  const references = findAll(readOptionalXml(parts, 'META-INF/encryption.xml'), 'CipherReference');
  return new Set(references.map(({ attributes }) => keyOf(resolvePart('', attributes.URI ?? ''))));
}

export function readEpub(parts: Package): FlowDocument {
  const index =
    findFirst(readXml(parts, 'META-INF/container.xml'), 'rootfile')?.attributes['full-path'] ?? '';
  const book = parseHtml(parts.read(index));
  const items = new Map(findAll(book, 'item').map(({ attributes }) => [attributes.id, attributes]));
  const encrypted = encryptedParts(parts);
  const composer = new Composer();
  const styleSheets = new Map<string, StyleSheet>();
  const styleSheet = (name: string): StyleSheet => {
    const sheet =
      styleSheets.get(name) ?? parseStyleSheet(parts.has(name) ? parts.read(name).toString() : '');
    styleSheets.set(name, sheet);
    return sheet;
  };
  // The spine has the reading order, whatever the files are called.
  const sections = findAll(book, 'itemref').map(({ attributes }): Section => {
    const { href, 'media-type': type = '' } = items.get(attributes.idref) ?? {};
    if (href === undefined) throw failure('document-broken');
    const name = resolvePart(index, href);
    if (encrypted.has(keyOf(name))) throw failure('document-locked');
    const isPicture = type.startsWith('image/') && !type.includes('svg');
    const blocks = isPicture
      ? []
      : readHtml(parts.read(name), composer, (link) => styleSheet(resolvePart(name, link)));
    return { ...titleOf(blocks), blocks, asides: [] };
  });
  if (sections.length === 0) throw failure('document-broken');
  return { kind: 'book', sections };
}
