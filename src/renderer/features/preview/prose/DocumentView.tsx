import { FileText } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import {
  textOf,
  type Aside,
  type AsideKind,
  type Block,
  type ParagraphPlace,
} from '../../../../shared/document';
import { blocksOf, holdsParagraph, paragraphsIn, weightOf } from '../../../../shared/document-blocks';
import type { DocumentPreview, NumberedSection } from '../../../../shared/preview';
import { documentText } from '../../../../shared/text/preview';
import { Placeholder } from '../../../ui/feedback';
import { Blocks } from './Blocks';
import { Prose, type Passage } from './Prose';

const ASIDE_ORDER: readonly AsideKind[] = ['notes', 'footnote', 'comment', 'header', 'footer'];
const SLIDE_WEIGHT = 500;

type Place = ParagraphPlace | undefined;

const passageOf = (
  blocks: readonly Block[],
  place: Place,
  content: ReactNode,
  weight: number = 0,
): Passage => ({
  weight: weight + weightOf(blocks),
  hasMatch: holdsParagraph(blocks, place?.paragraph),
  content,
});

const divider = (title: string): Passage =>
  passageOf([], undefined, <p className="prose-divider">{title}</p>);

/** Each kind under its title. */
function asidePassages(asides: readonly Aside[], place: Place): Passage[] {
  return ASIDE_ORDER.flatMap((kind) => {
    const ofKind = asides.filter((aside) => aside.kind === kind);
    return ofKind.map(({ blocks }, at) =>
      passageOf(
        blocks,
        place,
        <div className="prose-aside">
          {at === 0 && <p className="prose-divider">{documentText.asideTitles[kind]}</p>}
          <Blocks blocks={blocks} match={place} />
        </div>,
      ),
    );
  });
}

function slidePassages({ number, blocks, asides }: NumberedSection, place: Place): Passage[] {
  const slide = (
    <>
      <p className="slide-number">{documentText.slide(number)}</p>
      <div className="slide">
        <Blocks blocks={blocks} match={place} />
      </div>
    </>
  );
  return [passageOf(blocks, place, slide, SLIDE_WEIGHT), ...asidePassages(asides, place)];
}

function passagesOf({ form, sections }: DocumentPreview, place: Place): Passage[] {
  if (form === 'presentation') return sections.flatMap((section) => slidePassages(section, place));
  return sections.flatMap(({ number, blocks, asides }, at) => [
    ...(form === 'book' && at > 0 && blocks.length > 0 ? [divider(documentText.chapter(number))] : []),
    ...blocks.map((block) => passageOf([block], place, <Blocks blocks={[block]} match={place} />)),
    ...asidePassages(asides, place),
  ]);
}

const hasText = ({ sections }: DocumentPreview): boolean =>
  sections.some((section) => paragraphsIn(blocksOf(section)).some((paragraph) => textOf(paragraph).trim()));

interface DocumentViewProps {
  readonly label: string;
  readonly preview: DocumentPreview;
  readonly place: Place;
}

export default function DocumentView({ label, preview, place }: DocumentViewProps): ReactNode {
  const passages = useMemo(
    () => (hasText(preview) ? passagesOf(preview, place) : undefined),
    [preview, place],
  );
  if (!passages) return <Placeholder icon={FileText}>{documentText.noText}</Placeholder>;
  return <Prose label={label} className="office" passages={passages} />;
}
