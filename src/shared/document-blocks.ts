import type { Block, Paragraph, Section } from './document';

/** An empty paragraph takes room, and time to draw. */
const PARAGRAPH_WEIGHT = 50;

export const paragraphsIn = (blocks: readonly Block[]): Paragraph[] =>
  blocks.flatMap((block) =>
    block.kind === 'table' ? block.rows.flat().flatMap((cell) => paragraphsIn(cell.blocks)) : block,
  );

export const blocksOf = ({ blocks, asides }: Section): Block[] => [
  ...blocks,
  ...asides.flatMap((aside) => aside.blocks),
];

/** About as many characters as take the same room. */
export const weightOf = (blocks: readonly Block[]): number =>
  paragraphsIn(blocks).reduce(
    (sum, { runs }) => runs.reduce((total, { text }) => total + text.length, sum + PARAGRAPH_WEIGHT),
    0,
  );

export const holdsParagraph = (blocks: readonly Block[], id: number | undefined): boolean =>
  id !== undefined && paragraphsIn(blocks).some((paragraph) => paragraph.id === id);
