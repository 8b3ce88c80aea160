import type { Aside, FlowDocument, Section } from '../../../../../shared/document';
import { onceEach, titleOf } from '../blocks';
import type { Package } from '../package';
import { Pager } from '../pager';
import { childOf, childrenOf, countOf, findAll, findFirst, type Element } from '../tree';
import { readOptionalXml } from '../xml';
import { openOdf, readBody } from './open';
import { OdfStory, type OdfContext } from './story';

function readMargins(
  context: OdfContext,
  stylesPart: Element | undefined,
  kind: 'header' | 'footer',
): Aside[] {
  return findAll(stylesPart, `style:${kind}`, `style:${kind}-left`, `style:${kind}-first`, `${kind}-first`)
    .filter(({ attributes }) => attributes['style:display'] !== 'false')
    .map((margin) => ({ kind, blocks: new OdfStory(context).blocks(margin) }))
    .filter(onceEach());
}

export function readOdt(parts: Package): FlowDocument {
  const { context, stylesPart } = openOdf(parts);
  // These come first, as the body's automatic styles reuse the names of theirs.
  const margins = [
    ...readMargins(context, stylesPart, 'header'),
    ...readMargins(context, stylesPart, 'footer'),
  ];
  const pager = new Pager();
  const blocks = new OdfStory(context, pager).blocks(readBody(parts, context, 'office:text'));
  const statistics = findFirst(readOptionalXml(parts, 'meta.xml'), 'meta:document-statistic');
  const statedPages = countOf(statistics?.attributes['meta:page-count'], 0);
  return {
    kind: 'text',
    sections: [pager.checked({ blocks, asides: [...margins, ...context.asides] }, statedPages)],
  };
}

function readSlide(slide: Element, context: OdfContext): Section {
  const asides: Aside[] = [];
  const story = new OdfStory({ ...context, asides });
  const isTitle = ({ attributes }: Element): number => Number(attributes['presentation:class'] === 'title');
  const blocks = childrenOf(slide)
    .sort((a, b) => isTitle(b) - isTitle(a))
    .flatMap((shape) => story.block(shape));
  const notes = childrenOf(childOf(slide, 'presentation:notes'))
    .filter(({ attributes }) => (attributes['presentation:class'] ?? 'notes') === 'notes')
    .flatMap((shape) => story.block(shape));
  if (notes.length > 0) asides.unshift({ kind: 'notes', blocks: notes });
  return { ...titleOf(blocks), blocks, asides };
}

export function readOdp(parts: Package): FlowDocument {
  const { context } = openOdf(parts);
  const slides = childrenOf(readBody(parts, context, 'office:presentation'), 'draw:page');
  return { kind: 'presentation', sections: slides.map((slide) => readSlide(slide, context)) };
}

export function readOdg(parts: Package): FlowDocument {
  const { context } = openOdf(parts);
  const pages = childrenOf(readBody(parts, context, 'office:drawing'), 'draw:page');
  const blocks = pages.flatMap((page, index) => new OdfStory(context, index + 1).blocks(page));
  return { kind: 'text', sections: [{ blocks, asides: context.asides }] };
}
