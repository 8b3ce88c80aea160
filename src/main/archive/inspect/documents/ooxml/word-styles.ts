import type { Emphasis } from '../composer';
import { childOf, childrenOf, countOf, type Element } from '../tree';
import { isOn } from './part';

const MAX_ANCESTORS = 16;
const BODY_TEXT_LEVEL = 9;

export const valueOf = (parent: Element | undefined, name: string): string | undefined =>
  childOf(parent, name)?.attributes['w:val'];

/** The properties that apply to a paragraph or a run, the strongest first. */
export type Layers = readonly (Element | undefined)[];

export function settingIn(layers: Layers, name: string): Element | undefined {
  for (const layer of layers) {
    const setting = childOf(layer, name);
    if (setting) return setting;
  }
  return undefined;
}

export function isSet(layers: Layers, name: string): boolean {
  const setting = settingIn(layers, name);
  return setting !== undefined && isOn(setting.attributes['w:val'] ?? 'on');
}

export const emphasisIn = (layers: Layers): Emphasis => ({
  bold: isSet(layers, 'w:b'),
  italic: isSet(layers, 'w:i'),
});

export class WordStyles {
  readonly #byId: ReadonlyMap<string | undefined, Element>;

  constructor(styles: Element | undefined) {
    this.#byId = new Map(
      childrenOf(styles, 'w:style').map((style) => [style.attributes['w:styleId'] ?? '', style]),
    );
  }

  /** The `w:pPr` or `w:rPr` of a style and of those that it is based on. */
  layers(id: string | undefined, kind: 'w:pPr' | 'w:rPr'): Layers {
    return this.#lineage(id).map((style) => childOf(style, kind));
  }

  /** A style's ID is in the author's language, but the name of a built-in one is always in English. */
  headingLevel(id: string | undefined, layers: Layers): number | undefined {
    const outline = countOf(settingIn(layers, 'w:outlineLvl')?.attributes['w:val'], BODY_TEXT_LEVEL);
    if (outline < BODY_TEXT_LEVEL) return outline + 1;
    const name = valueOf(this.#byId.get(id), 'w:name') ?? id ?? '';
    const named = /^(?:title|heading ?([1-9]))$/i.exec(name);
    return named ? countOf(named[1], 1) : undefined;
  }

  #lineage(id: string | undefined): Element[] {
    const lineage: Element[] = [];
    for (let style = this.#byId.get(id); style && lineage.length < MAX_ANCESTORS;) {
      lineage.push(style);
      style = this.#byId.get(valueOf(style, 'w:basedOn'));
    }
    return lineage;
  }
}
