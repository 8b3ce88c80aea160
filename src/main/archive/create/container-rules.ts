import { extname } from 'node:path';
import type { WriteSettings } from '../../../shared/writing';

/** The rules that a zip-based format, such as EPUB or JAR, sets for its entries. */
export class ContainerRules {
  /** A file that it must have: stored as it is and with no extra field, so that it lies at a fixed offset. */
  readonly barePath: string | undefined;
  readonly #leading: readonly RegExp[];

  /** `leading` matches the paths that come before all others, in their order. */
  constructor(leading: readonly RegExp[], barePath?: string) {
    this.#leading = leading;
    this.barePath = barePath;
  }

  leads(path: string): boolean {
    return this.#leading.some((pattern) => pattern.test(path));
  }

  /** Moves the leading paths to the front, and keeps the order of the rest. */
  sort<T>(all: readonly T[], pathOf: (one: T) => string): T[] {
    return [
      ...this.#leading.flatMap((pattern) => all.filter((one) => pattern.test(pathOf(one)))),
      ...all.filter((one) => !this.leads(pathOf(one))),
    ];
  }
}

/** EPUB's OCF and OpenDocument's packages are told by a media type at byte 38. */
const WITH_MEDIA_TYPE = new ContainerRules([/^mimetype$/], 'mimetype');
/** Java's JarInputStream looks for the manifest, and then for signatures, only at the start. */
const JAR = new ContainerRules([
  /^META-INF$/i,
  /^META-INF\/MANIFEST\.MF$/i,
  /^META-INF\/[^/]+\.(SF|RSA|DSA|EC)$/i,
]);

export function rulesOfName(name: string): ContainerRules | undefined {
  const extension = extname(name).toLowerCase();
  if (/^\.(epub|od[tspgfbcm]|ot[tspg])$/.test(extension)) return WITH_MEDIA_TYPE;
  return /^\.[jwe]ar$/.test(extension) ? JAR : undefined;
}

/** These formats forbid encryption, so their rules do not apply to a zip with a password. */
export function containerRulesFor(
  name: string,
  { type, password }: WriteSettings,
): ContainerRules | undefined {
  return type === 'zip' && password === undefined ? rulesOfName(name) : undefined;
}
