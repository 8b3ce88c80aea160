import { posix } from 'node:path';
import { failure } from '../../../errors';
import { resolvePart, type Package } from '../package';
import { childrenOf, type Element, type Taker } from '../tree';
import { readOptionalXml, readXml } from '../xml';

/** A part of an Office file, with its links to others. Links that leave the file are ignored. */
export class Part {
  readonly #parts: Package;
  readonly #name: string;
  #links: ReadonlyMap<string, { readonly type: string; readonly target: string }> | undefined;

  static main(parts: Package): Part {
    const [main] = new Part(parts, '').linked('officeDocument');
    if (!main) throw failure('document-broken');
    return main;
  }

  constructor(parts: Package, name: string) {
    this.#parts = parts;
    this.#name = name;
  }

  read(take?: Taker): Element {
    return readXml(this.#parts, this.#name, take);
  }

  bytes(): Buffer {
    return this.#parts.read(this.#name);
  }

  /** `type` is the last word of a relationship's type, which is the same in strict and transitional files. */
  linked(type: string): Part[] {
    return [...this.#readLinks().values()]
      .filter((link) => link.type === type && this.#parts.has(link.target))
      .map(({ target }) => new Part(this.#parts, target));
  }

  byId(id: string | undefined): Part | undefined {
    const link = this.#readLinks().get(id ?? '');
    return link && new Part(this.#parts, link.target);
  }

  #readLinks(): ReadonlyMap<string, { readonly type: string; readonly target: string }> {
    if (this.#links) return this.#links;
    const name = posix.join(posix.dirname(this.#name), '_rels', `${posix.basename(this.#name)}.rels`);
    const internal = childrenOf(readOptionalXml(this.#parts, name), 'Relationship').filter(
      ({ attributes }) => attributes.TargetMode !== 'External',
    );
    return (this.#links = new Map(
      internal.map(({ attributes: { Id = '', Type = '', Target = '' } }) => [
        Id,
        { type: posix.basename(Type), target: resolvePart(this.#name, Target) },
      ]),
    ));
  }
}

export const isOn = (value: string | undefined): boolean =>
  value === '1' || value === 'true' || value === 'on';
