import { ImageOff } from 'lucide-react';
import { useCallback, useEffect, type ReactNode } from 'react';
import type { TextPreview } from '../../../../shared/preview';
import { printable } from '../../../../shared/printable';
import { documentText } from '../../../../shared/text/preview';
import { useWork, type Work } from '../../../shell/use-work';
import { Waiting } from '../../../ui/Waiting';
import { startWorker } from '../start-worker';
import type { MarkdownTask } from '../workers/markdown';
import type { MarkdownNode } from '../workers/markdown-node';
import { Prose, type Passage } from './Prose';

const TIME_LIMIT_MS = 5000;
const ELEMENT_WEIGHT = 20;

/** Only a block at the top has a `dir`: one within it would hide its text from the `auto` around it. */
function draw(node: MarkdownNode, key: number, dir?: 'auto'): ReactNode {
  if (typeof node === 'string') return node;
  const { tag: Tag, address = '', start, align, checked } = node;
  const children = node.children.map((child, at) => draw(child, at));
  switch (Tag) {
    case 'link':
      return (
        <span key={key} className="prose-link" title={printable(address)}>
          {children}
        </span>
      );
    case 'image':
      return (
        <span key={key} className="prose-image" title={documentText.imageNotLoaded}>
          <ImageOff size={13} aria-hidden />
          {children}
        </span>
      );
    case 'checkbox':
      return checked ? '☑ ' : '☐ ';
    case 'table':
      return (
        <div key={key} className="prose-table" dir={dir}>
          <table>
            <tbody>{children}</tbody>
          </table>
        </div>
      );
    case 'br':
    case 'hr':
      return <Tag key={key} />;
    case 'pre':
    case 'code':
      return (
        <Tag key={key} dir="ltr">
          {children}
        </Tag>
      );
    case 'ol':
      return (
        <ol key={key} dir={dir} start={start}>
          {children}
        </ol>
      );
    default:
      return (
        <Tag key={key} dir={dir} style={align && { textAlign: align }}>
          {children}
        </Tag>
      );
  }
}

const weightOf = (node: MarkdownNode): number =>
  typeof node === 'string'
    ? node.length
    : node.children.reduce((sum, child) => sum + weightOf(child), ELEMENT_WEIGHT);

const hasMark = (node: MarkdownNode): boolean =>
  typeof node !== 'string' && (node.tag === 'mark' || node.children.some(hasMark));

function Block({ node }: { readonly node: MarkdownNode }): ReactNode {
  return draw(node, 0, 'auto');
}

interface MarkdownViewProps {
  readonly label: string;
  readonly preview: TextPreview;
  /** Called if only the source can show the text, or the match in it. */
  readonly onNeedsSource: () => void;
}

export default function MarkdownView({ label, preview, onNeedsSource }: MarkdownViewProps): ReactNode {
  const render = useCallback<Work<readonly Passage[]>>(
    async (signal, show) => {
      const ask = startWorker<MarkdownTask, readonly MarkdownNode[] | undefined>(
        'markdown',
        TIME_LIMIT_MS,
        signal,
      );
      const nodes = await ask({ text: preview.text, mark: preview.mark }, { signal });
      show(
        (nodes ?? []).map((node) => ({
          weight: weightOf(node),
          hasMatch: hasMark(node),
          content: <Block node={node} />,
        })),
      );
    },
    [preview],
  );
  const { value: passages, problem } = useWork(render);
  const needsSource = problem !== undefined || passages?.length === 0;
  useEffect(() => void (needsSource && onNeedsSource()), [needsSource, onNeedsSource]);
  return passages ? <Prose label={label} className="markdown" passages={passages} /> : <Waiting />;
}
