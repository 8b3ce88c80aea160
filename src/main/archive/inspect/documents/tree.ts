import { LIMITS, refuseOver } from './limits';

export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Node[];
}

export type Node = Element | string;

/** Is shown each element as it ends. One that it takes stays out of the tree, so a long part costs no memory. */
export type Taker = (element: Element, parent: Element) => boolean;

/** Builds a tree of bounded size and depth from a parser's events. */
export class TreeBuilder {
  /** Holds the root element. */
  readonly document: Element = { name: '', attributes: {}, children: [] };
  readonly #open: Element[] = [];
  readonly #countsBefore: number[] = [];
  readonly #take: Taker | undefined;
  #count: number = 0;

  constructor(take?: Taker) {
    this.#take = take;
  }

  open(name: string, attributes: Element['attributes']): void {
    this.#countsBefore.push(this.#count);
    refuseOver(LIMITS.elements, ++this.#count);
    refuseOver(LIMITS.depth, this.#open.push({ name, attributes, children: [] }));
  }

  text(text: string): void {
    const { children } = this.#open.at(-1) ?? this.document;
    const last = children.at(-1);
    if (typeof last === 'string') children[children.length - 1] = last + text;
    else children.push(text);
  }

  close(): void {
    const element = this.#open.pop();
    const countBefore = this.#countsBefore.pop() ?? 0;
    const parent = this.#open.at(-1) ?? this.document;
    if (!element) return;
    if (this.#take?.(element, parent)) this.#count = countBefore;
    else parent.children.push(element);
  }
}

export const isElement = (node: Node): node is Element => typeof node !== 'string';

export function childrenOf(parent: Element | undefined, name?: string): Element[] {
  return (
    parent?.children.filter((node): node is Element => isElement(node) && (!name || node.name === name)) ?? []
  );
}

export function childOf(parent: Element | undefined, name: string): Element | undefined {
  return parent?.children.find((node): node is Element => isElement(node) && node.name === name);
}

/** The outermost elements of these names below `parent`, in order. */
export function findAll(parent: Element | undefined, ...names: string[]): Element[] {
  const found: Element[] = [];
  const visit = (node: Node): void => {
    if (!isElement(node)) return;
    if (names.includes(node.name)) found.push(node);
    else node.children.forEach(visit);
  };
  parent?.children.forEach(visit);
  return found;
}

export const findFirst = (parent: Element | undefined, name: string): Element | undefined =>
  findAll(parent, name)[0];

export function textIn(node: Node | undefined): string {
  if (node === undefined || !isElement(node)) return node ?? '';
  return node.children.reduce<string>((text, child) => text + textIn(child), '');
}

/** An attribute that is a whole number of 0 or more. */
export function countOf(value: string | undefined, fallback: number): number {
  const count = value ? Number(value) : NaN;
  return Number.isSafeInteger(count) && count >= 0 ? count : fallback;
}
