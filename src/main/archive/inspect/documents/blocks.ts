import { textOf, type Block, type Paragraph } from '../../../../shared/document';

/** In reading order, those in tables included. */
export function* paragraphsIn(blocks: readonly Block[]): Generator<Paragraph> {
  for (const block of blocks) {
    if (block.kind === 'paragraph') yield block;
    else for (const cell of block.rows.flat()) yield* paragraphsIn(cell.blocks);
  }
}

export const textOfBlocks = (blocks: readonly Block[]): string =>
  [...paragraphsIn(blocks)].map(textOf).join('\n');

/** The first heading, on one line. */
export function titleOf(blocks: readonly Block[]): { readonly title?: string } {
  for (const paragraph of paragraphsIn(blocks))
    if (paragraph.heading) return { title: textOf(paragraph).replace(/\s+/g, ' ').trim() };
  return {};
}

/** A filter that passes each text once. Headers are repeated for first, odd and even pages, and for sections. */
export function onceEach(): (aside: { readonly blocks: readonly Block[] }) => boolean {
  const seen = new Set<string>(['']);
  return ({ blocks }) => seen.size < seen.add(textOfBlocks(blocks)).size;
}
