import type { Role } from '../composer';
import { BULLET, listNumber, MAX_LIST_LEVEL } from '../list-markers';
import { childOf, childrenOf, countOf, type Element } from '../tree';
import { settingIn, valueOf, type Layers } from './word-styles';

const MAX_PATTERN_LENGTH = 64;
const NUMBER_STYLES: Readonly<Record<string, string>> = {
  lowerLetter: 'a',
  upperLetter: 'A',
  lowerRoman: 'i',
  upperRoman: 'I',
};

const byAttribute = (elements: readonly Element[], name: string): ReadonlyMap<string | undefined, Element> =>
  new Map(elements.map((element) => [element.attributes[name] ?? '', element]));

/** Counts the items of a document's lists, whose numbers are not in the text. */
export class WordNumbering {
  readonly #lists: ReadonlyMap<string | undefined, Element>;
  readonly #definitions: ReadonlyMap<string | undefined, Element>;
  readonly #counts: Map<Element, number[]> = new Map();
  readonly #restarted: Set<Element> = new Set();

  constructor(numbering: Element | undefined) {
    this.#lists = byAttribute(childrenOf(numbering, 'w:num'), 'w:numId');
    this.#definitions = byAttribute(childrenOf(numbering, 'w:abstractNum'), 'w:abstractNumId');
  }

  /** Counts a paragraph with these properties, if it is an item. */
  next(layers: Layers): Role['list'] {
    const settings = layers.map((layer) => childOf(layer, 'w:numPr'));
    const list = this.#lists.get(settingIn(settings, 'w:numId')?.attributes['w:val']);
    const definition = this.#definitions.get(valueOf(list, 'w:abstractNumId'));
    if (!list || !definition) return undefined;
    const level = Math.min(countOf(settingIn(settings, 'w:ilvl')?.attributes['w:val'], 0), MAX_LIST_LEVEL);
    const isLevel = (at: number) => (element: Element) => element.attributes['w:ilvl'] === String(at);
    const formatOf = (at: number): Element | undefined => childrenOf(definition, 'w:lvl').find(isLevel(at));
    const startOf = (at: number): number => countOf(valueOf(formatOf(at), 'w:start'), 1);

    // Lists of one definition count on together, unless one says where it starts.
    const counts = this.#counts.get(definition) ?? [];
    this.#counts.set(definition, counts);
    const override = childrenOf(list, 'w:lvlOverride').find(isLevel(level));
    const restart =
      override && !this.#restarted.has(override) ? valueOf(override, 'w:startOverride') : undefined;
    if (override) this.#restarted.add(override);
    counts[level] = countOf(restart, (counts[level] ?? startOf(level) - 1) + 1);
    counts.length = level + 1;

    const kind = valueOf(formatOf(level), 'w:numFmt');
    if (kind === 'none') return undefined;
    const pattern = kind === 'bullet' ? BULLET : (valueOf(formatOf(level), 'w:lvlText') ?? BULLET);
    const marker = pattern.slice(0, MAX_PATTERN_LENGTH).replace(/%([1-9])/g, (_, digit: string) => {
      const at = Number(digit) - 1;
      return listNumber(counts[at] ?? startOf(at), NUMBER_STYLES[valueOf(formatOf(at), 'w:numFmt') ?? '']);
    });
    return marker ? { level, marker } : undefined;
  }
}
