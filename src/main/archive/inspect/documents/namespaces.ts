/** A part may call a namespace anything. The readers see these prefixes, for strict OOXML too. */
const PREFIXES: readonly (readonly [RegExp, string])[] = [
  [/\/wordprocessingml\/(?:2006\/)?main$/, 'w'],
  [/\/spreadsheetml\/(?:2006\/)?main$/, 'x'],
  [/\/presentationml\/(?:2006\/)?main$/, 'p'],
  [/\/drawingml\/(?:2006\/)?main$/, 'a'],
  [/\/drawingml\/(?:2006\/)?chart$/, 'c'],
  [/\/drawingml\/(?:2006\/)?diagram$/, 'dgm'],
  [/\/officeDocument\/(?:2006\/)?relationships$/, 'r'],
  [/\/officeDocument\/(?:2006\/)?math$/, 'm'],
  [/\/markup-compatibility\/2006$/, 'mc'],
  [/:opendocument:xmlns:drawing:/, 'draw'],
  [/:opendocument:xmlns:xsl-fo-compatible:/, 'fo'],
  [/:opendocument:xmlns:svg-compatible:/, 'svg'],
  [/\/1999\/xlink$/, 'xlink'],
];
const OPEN_DOCUMENT = /:opendocument:xmlns:(\w+):/;

const prefixOf = (uri: string): string | undefined =>
  PREFIXES.find(([pattern]) => pattern.test(uri))?.[1] ?? OPEN_DOCUMENT.exec(uri)?.[1];

/** The namespaces in force at an element. A name in any other than those above loses its prefix. */
export class Scope {
  readonly #prefixes: ReadonlyMap<string, string | undefined>;
  readonly #names: Map<string, string> = new Map();

  constructor(prefixes: ReadonlyMap<string, string | undefined> = new Map()) {
    this.#prefixes = prefixes;
  }

  /** The scope inside an element with these attributes. */
  enter(attributes: Readonly<Record<string, string>>): Scope {
    let prefixes: Map<string, string | undefined> | undefined;
    for (const name in attributes) {
      if (name !== 'xmlns' && !name.startsWith('xmlns:')) continue;
      prefixes ??= new Map(this.#prefixes);
      prefixes.set(name.slice('xmlns:'.length), prefixOf(attributes[name] ?? ''));
    }
    return prefixes ? new Scope(prefixes) : this;
  }

  nameOf(written: string): string {
    let name = this.#names.get(written);
    if (name === undefined) {
      const colon = written.indexOf(':');
      const prefix = this.#prefixes.get(written.slice(0, Math.max(0, colon)));
      name = (prefix ? `${prefix}:` : '') + written.slice(colon + 1);
      this.#names.set(written, name);
    }
    return name;
  }

  attributesOf(written: Readonly<Record<string, string>>): Record<string, string | undefined> {
    const attributes: Record<string, string | undefined> = {};
    for (const name in written) {
      if (!name.includes(':')) attributes[name] = written[name];
      // An extension's attribute must not take the place of one that has no prefix.
      else if (!name.startsWith('xmlns:')) attributes[this.nameOf(name)] ??= written[name];
    }
    return attributes;
  }
}
