import type { Block, FlowDocument, OfficeDocument, Section } from '../../../../shared/document';
import { blocksOf, paragraphsIn, weightOf } from '../../../../shared/document-blocks';
import { packSheet } from '../../../../shared/packed-sheet';
import type { DocumentPreview, WorkbookPreview } from '../../../../shared/preview';

function weightBefore(sections: readonly Section[], id: number | undefined): number {
  if (id === undefined) return 0;
  const paragraphs = paragraphsIn(sections.flatMap(blocksOf));
  const at = paragraphs.findIndex((paragraph) => paragraph.id === id);
  return weightOf(paragraphs.slice(0, Math.max(0, at)));
}

/** Whole paragraphs and table rows, up to `length` on either side of a paragraph or from the start. */
function excerptOf({ kind, sections }: FlowDocument, length: number, paragraph?: number): DocumentPreview {
  const target = weightBefore(sections, paragraph);
  const [from, to] = [target - length, target + length];
  let position = 0;
  let [startsLate, truncated] = [false, false];
  function isShown(blocks: readonly Block[]): boolean {
    const start = position;
    position += weightOf(blocks);
    startsLate ||= position < from;
    truncated ||= start > to;
    return position >= from && start <= to;
  }
  const shown = (blocks: readonly Block[]): Block[] =>
    blocks.flatMap<Block>((block) => {
      if (block.kind === 'paragraph') return isShown([block]) ? block : [];
      const rows = block.rows.filter((cells) => isShown(cells.flatMap((cell) => cell.blocks)));
      return rows.length > 0 ? { ...block, rows } : [];
    });
  const kept = sections.flatMap((section, at) => {
    const start = position;
    const blocks = shown(section.blocks);
    const asides = section.asides
      .map((aside) => ({ ...aside, blocks: shown(aside.blocks) }))
      .filter((aside) => aside.blocks.length > 0);
    return position >= from && start <= to ? { number: at + 1, blocks, asides } : [];
  });
  return { kind: 'document', form: kind, sections: kept, startsLate, truncated };
}

export const previewOfDocument = (
  document: OfficeDocument,
  length: number,
  paragraph?: number,
): DocumentPreview | WorkbookPreview =>
  document.kind === 'workbook'
    ? { kind: 'workbook', sheets: document.sheets.map(packSheet) }
    : excerptOf(document, length, paragraph);
