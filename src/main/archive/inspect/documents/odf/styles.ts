import type { Emphasis } from '../composer';
import { BULLET, listNumber } from '../list-markers';
import { childOf, childrenOf, countOf, findAll, type Element } from '../tree';

const MAX_ANCESTORS = 16;
const MAX_AFFIX_LENGTH = 32;

export type Family = 'paragraph' | 'text' | 'table';

/** The named and the automatic styles of an OpenDocument file. */
export class OdfStyles {
  readonly #styles: Map<string, Element> = new Map();

  /** Styles that are added later take the place of those with the same name. */
  add(parent: Element | undefined): this {
    for (const style of findAll(parent, 'style:style', 'text:list-style')) {
      const { 'style:family': family = 'list', 'style:name': name } = style.attributes;
      this.#styles.set(`${family} ${name}`, style);
    }
    return this;
  }

  /** `undefined` for hidden text. */
  emphasis(family: Family, name: string | undefined, outer: Emphasis): Emphasis | undefined {
    if (name === undefined) return outer;
    const setting = (attribute: string): string | undefined => this.#setting(family, name, 'text', attribute);
    if (setting('text:display') === 'none') return undefined;
    const [weight, slant] = [setting('fo:font-weight'), setting('fo:font-style')];
    return {
      bold: weight ? weight === 'bold' || Number(weight) >= 600 : outer.bold,
      italic: slant ? slant !== 'normal' : outer.italic,
    };
  }

  /** Asking for a page style also starts a page. */
  breaksPage(family: Family, name: string | undefined, side: 'before' | 'after'): boolean {
    if (this.#setting(family, name, family, `fo:break-${side}`)?.endsWith('page')) return true;
    return side === 'before' && Boolean(this.#lineage(family, name)[0]?.attributes['style:master-page-name']);
  }

  isHiddenTable(name: string | undefined): boolean {
    return this.#setting('table', name, 'table', 'table:display') === 'false';
  }

  isTitle(name: string | undefined): boolean {
    return this.#lineage('paragraph', name).some(({ attributes }) => attributes['style:name'] === 'Title');
  }

  /** The marker of an item, given its place in its own list and in each that holds it, counted from 0. */
  marker(name: string | undefined, places: readonly number[]): string {
    const levels = childrenOf(this.#styles.get(`list ${name}`));
    const levelAt = (index: number): Element | undefined =>
      levels.find(({ attributes }) => attributes['text:level'] === String(index + 1));
    const own = levelAt(places.length - 1);
    if (own?.name !== 'text:list-level-style-number') return BULLET;
    if (!own.attributes['style:num-format']) return '';
    const numbers = places.map((place, index) => {
      const { 'text:start-value': start, 'style:num-format': style } = levelAt(index)?.attributes ?? {};
      return listNumber(countOf(start, 1) + place, style);
    });
    const affix = (side: string): string =>
      own.attributes[`style:num-${side}`]?.slice(0, MAX_AFFIX_LENGTH) ?? '';
    return (
      affix('prefix') +
      numbers.slice(-countOf(own.attributes['text:display-levels'], 1)).join('.') +
      affix('suffix')
    );
  }

  #setting(family: Family, name: string | undefined, group: Family, attribute: string): string | undefined {
    for (const style of this.#lineage(family, name)) {
      const value = childOf(style, `style:${group}-properties`)?.attributes[attribute];
      if (value !== undefined) return value;
    }
    return undefined;
  }

  #lineage(family: Family, name: string | undefined): Element[] {
    const lineage: Element[] = [];
    for (let next = name; next !== undefined && lineage.length < MAX_ANCESTORS;) {
      const style = this.#styles.get(`${family} ${next}`);
      if (style) lineage.push(style);
      next = style?.attributes['style:parent-style-name'];
    }
    return lineage;
  }
}
