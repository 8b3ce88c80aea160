import type { Aside, AsideKind, FlowDocument } from '../../../../../shared/document';
import { failure } from '../../../errors';
import { onceEach } from '../blocks';
import { Composer } from '../composer';
import type { Package } from '../package';
import { Pager } from '../pager';
import { childOf, childrenOf, countOf, findAll, textIn, type Element } from '../tree';
import { readOptionalXml } from '../xml';
import { Part } from './part';
import { WordNumbering } from './word-numbering';
import { WordStory, type WordContext } from './word-story';
import { valueOf, WordStyles } from './word-styles';

/** A section's settings come at its end, and say how it began. */
function sectionsBeforeNewPage(body: Element): Set<Element> {
  const sections = findAll(body, 'w:sectPr');
  const staysOnPage = (next: Element | undefined): boolean =>
    !next || ['continuous', 'nextColumn'].includes(valueOf(next, 'w:type') ?? '');
  return new Set(sections.filter((_, index) => !staysOnPage(sections[index + 1])));
}

function readMargins(context: WordContext, main: Part, kind: 'header' | 'footer'): Aside[] {
  return main
    .linked(kind)
    .map((part) => ({ kind, blocks: new WordStory(context, part, undefined).blocks(part.read()) }))
    .filter(onceEach());
}

/** A note that nothing refers to is a separator line, or belongs to deleted text. */
function readNotes(context: WordContext, main: Part, type: string, kind: AsideKind): Aside[] {
  return main.linked(`${type}s`).flatMap((part) =>
    childrenOf(part.read(), `w:${type}`).flatMap((note) => {
      const reference = `w:${type}Reference ${note.attributes['w:id']}`;
      if (kind !== 'comment' && !context.references.has(reference)) return [];
      const page = type === 'endnote' ? undefined : context.references.get(reference);
      const blocks = new WordStory(context, part, page).blocks(note);
      return blocks.length > 0 ? [{ kind, blocks }] : [];
    }),
  );
}

export function readDocx(parts: Package): FlowDocument {
  const main = Part.main(parts);
  const body = childOf(main.read(), 'w:body');
  if (!body) throw failure('document-broken');
  const context: WordContext = {
    composer: new Composer(),
    styles: new WordStyles(main.linked('styles')[0]?.read()),
    numbering: new WordNumbering(main.linked('numbering')[0]?.read()),
    pageSections: sectionsBeforeNewPage(body),
    references: new Map(),
  };
  const pager = new Pager();
  const blocks = new WordStory(context, main, pager).blocks(body);
  const asides = [
    ...readMargins(context, main, 'header'),
    ...readMargins(context, main, 'footer'),
    ...readNotes(context, main, 'footnote', 'footnote'),
    ...readNotes(context, main, 'endnote', 'footnote'),
    ...readNotes(context, main, 'comment', 'comment'),
  ];
  const statedPages = countOf(textIn(childOf(readOptionalXml(parts, 'docProps/app.xml'), 'Pages')), 0);
  return { kind: 'text', sections: [pager.checked({ blocks, asides }, statedPages)] };
}
