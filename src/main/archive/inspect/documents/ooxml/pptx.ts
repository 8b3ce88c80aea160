import type { Aside, Block, FlowDocument, Section } from '../../../../../shared/document';
import { failure } from '../../../errors';
import { titleOf } from '../blocks';
import { Composer } from '../composer';
import type { Package } from '../package';
import { childOf, childrenOf, findAll, findFirst, textIn } from '../tree';
import { DrawingReader, isTitle, placeholderOf } from './drawing';
import { Part } from './part';

/** A notes page also has a picture of the slide, a number, a date and a footer. */
function readNotes(notes: Part, composer: Composer): Block[] {
  return findAll(notes.read(), 'p:sp')
    .filter((shape) => (placeholderOf(shape) ?? 'body') === 'body')
    .flatMap((shape) => childrenOf(shape, 'p:txBody'))
    .flatMap((body) => new DrawingReader(composer).blocks(body));
}

/** Older comments are plain text, and newer ones are written like a shape's. */
function readComments(comments: Part, composer: Composer): Block[][] {
  return findAll(comments.read(), 'p:text', 'txBody').map((comment) =>
    comment.name === 'p:text' ? composer.plain(textIn(comment)) : new DrawingReader(composer).blocks(comment),
  );
}

function readSlide(slide: Part, composer: Composer): Section {
  const reader = new DrawingReader(composer, slide);
  const blocks = childrenOf(findFirst(slide.read(), 'p:spTree'))
    .sort((a, b) => Number(isTitle(b)) - Number(isTitle(a)))
    .flatMap((shape) => reader.blocks(shape));
  const asides: Aside[] = [
    ...slide
      .linked('notesSlide')
      .map((notes): Aside => ({ kind: 'notes', blocks: readNotes(notes, composer) })),
    ...slide
      .linked('comments')
      .flatMap((comments) => readComments(comments, composer))
      .map((comment): Aside => ({ kind: 'comment', blocks: comment })),
  ];
  return { ...titleOf(blocks), blocks, asides: asides.filter((aside) => aside.blocks.length > 0) };
}

export function readPptx(parts: Package): FlowDocument {
  const main = Part.main(parts);
  const composer = new Composer();
  // The parts' names keep their numbers when slides are moved, so only this list has the order.
  const sections = childrenOf(childOf(main.read(), 'p:sldIdLst'), 'p:sldId').map(({ attributes }) => {
    const slide = main.byId(attributes['r:id']);
    if (!slide) throw failure('document-broken');
    return readSlide(slide, composer);
  });
  return { kind: 'presentation', sections };
}
