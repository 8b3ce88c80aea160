import type { FlowDocument, Section } from '../../../../../shared/document';
import { failure } from '../../../errors';
import { titleOf } from '../blocks';
import { Composer } from '../composer';
import { resolvePart, type Package } from '../package';
import { findAll, findFirst } from '../tree';
import { readOptionalXml, readXml } from '../xml';
import { readChapter } from './chapter';

/** Books without DRM list their scrambled fonts here too, so only the chapters count. */
function encryptedParts(parts: Package): Set<string> {
  const references = findAll(readOptionalXml(parts, 'META-INF/encryption.xml'), 'CipherReference');
  return new Set(references.map(({ attributes }) => sameSpelling(resolvePart('', attributes.URI ?? ''))));
}

const sameSpelling = (name: string): string => new URL(name, 'file:///').pathname.toLowerCase();

export function readEpub(parts: Package): FlowDocument {
  const index =
    findFirst(readXml(parts, 'META-INF/container.xml'), 'rootfile')?.attributes['full-path'] ?? '';
  const book = readXml(parts, index);
  const items = new Map(findAll(book, 'item').map(({ attributes }) => [attributes.id, attributes]));
  const encrypted = encryptedParts(parts);
  const composer = new Composer();
  // The spine has the reading order, whatever the files are called.
  const sections = findAll(book, 'itemref').map(({ attributes }): Section => {
    const { href, 'media-type': type = '' } = items.get(attributes.idref) ?? {};
    if (href === undefined) throw failure('document-broken');
    const name = resolvePart(index, href);
    if (encrypted.has(sameSpelling(name))) throw failure('document-locked');
    const isPicture = type.startsWith('image/') && !type.includes('svg');
    const blocks = isPicture ? [] : readChapter(parts.read(name), composer);
    return { ...titleOf(blocks), blocks, asides: [] };
  });
  if (sections.length === 0) throw failure('document-broken');
  return { kind: 'book', sections };
}
