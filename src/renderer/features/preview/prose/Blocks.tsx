import './prose.css';
import { Fragment, type ReactNode } from 'react';
import type { Block, Paragraph, Table, TextRange } from '../../../../shared/document';
import { Marked } from '../Marked';

/** In the paragraph with this ID. */
export type ParagraphMatch = TextRange & { readonly paragraph?: number | undefined };

const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'] as const;
const DEEPEST_INDENT = 8;

interface BlockProps {
  readonly match: ParagraphMatch | undefined;
  /** A table takes its direction from its text, which it cannot see in a paragraph that has a `dir` of its own. */
  readonly isInTable?: boolean;
}

function runsOf({ runs }: Paragraph, range: TextRange | undefined): ReactNode[] {
  let offset = 0;
  return runs.map(({ text, bold, italic }, at) => {
    let content: ReactNode = range ? <Marked text={text} range={range} offset={offset} /> : text;
    offset += text.length;
    if (italic) content = <em>{content}</em>;
    return bold ? <strong key={at}>{content}</strong> : <Fragment key={at}>{content}</Fragment>;
  });
}

function ParagraphView({
  paragraph,
  match,
  isInTable,
}: BlockProps & { readonly paragraph: Paragraph }): ReactNode {
  const { id, heading, list, preformatted } = paragraph;
  const content = runsOf(paragraph, match?.paragraph === id ? match : undefined);
  const dir = isInTable ? undefined : 'auto';
  if (preformatted) return <pre dir="ltr">{content}</pre>;
  const Heading = HEADINGS[(heading ?? 0) - 1];
  if (Heading) {
    return (
      <Heading dir={dir}>
        {list && `${list.marker} `}
        {content}
      </Heading>
    );
  }
  if (!list) return <p dir={dir}>{content}</p>;
  return (
    <p
      dir={dir}
      className="list-item"
      style={{ paddingInlineStart: `${0.4 + 1.4 * Math.min(list.level, DEEPEST_INDENT)}em` }}
    >
      <bdi>{list.marker} </bdi>
      <span>{content}</span>
    </p>
  );
}

function TableView({ table, match, isInTable }: BlockProps & { readonly table: Table }): ReactNode {
  return (
    <div className="prose-table" dir={isInTable ? undefined : 'auto'}>
      <table>
        <tbody>
          {table.rows.map((cells, row) => (
            <tr key={row}>
              {cells.map(({ blocks, columnSpan, rowSpan }, at) => (
                <td key={at} colSpan={columnSpan} rowSpan={rowSpan}>
                  <Blocks blocks={blocks} match={match} isInTable />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Blocks({ blocks, ...props }: BlockProps & { readonly blocks: readonly Block[] }): ReactNode {
  return blocks.map((block, at) =>
    block.kind === 'table' ? (
      <TableView key={at} table={block} {...props} />
    ) : (
      <ParagraphView key={at} paragraph={block} {...props} />
    ),
  );
}
