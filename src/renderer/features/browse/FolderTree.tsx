import { ChevronRight } from 'lucide-react';
import { useEffect, useMemo, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { printable } from '../../../shared/printable';
import { browseText } from '../../../shared/text/browse';
import { focusRows, useBrowser } from '../../shell/browser/browser-store';
import { takesDrops } from '../../shell/browser/drop-folders';
import { selectNone } from '../../shell/browser/selection';
import { attempt } from '../../shell/shell';
import { isMenuKey } from '../../shell/shortcuts';
import { FileIcon } from '../../ui/FileIcon';
import { below } from '../../ui/Menu';
import { BACKWARD_KEY, FORWARD_KEY } from '../../ui/direction';
import { useScroller, useSize } from '../../ui/use-scroller';
import { dragLine, goToLine, selectOpenFolderFor, showLineMenu } from './tree-selection';
import { fetchSubfolders, keyOf, linesOf, setExpanded, useTree, type TreeLine } from './tree-store';

const LINE_HEIGHT = 28;
const INDENT = 14;
const LINES_BEYOND_VIEW = 12;

/** Opens or closes a branch, or else yields the line that the key leads to. */
function press(key: string, lines: readonly TreeLine[], at: number): TreeLine | undefined {
  const line = lines[at];
  if (!line) return undefined;
  if (key === 'ArrowDown') return lines[at + 1];
  if (key === 'ArrowUp') return lines[at - 1];
  if (key === 'Home') return lines[0];
  if (key === 'End') return lines.at(-1);
  if (key === FORWARD_KEY && line.isExpanded) return lines[at + 1];
  if (key === BACKWARD_KEY && !line.isExpanded)
    return lines.slice(0, at).findLast(({ level }) => level < line.level);
  if (key === BACKWARD_KEY || key === FORWARD_KEY) setExpanded(line.key, key === FORWARD_KEY);
  if (key === 'Enter') focusRows();
  return undefined;
}

interface LineProps {
  readonly line: TreeLine;
  readonly at: number;
  readonly isCurrent: boolean;
}

function Line({ line, at, isCurrent }: LineProps): ReactNode {
  const { id, key, name, level, position, siblings, isArchive, isExpanded } = line;
  const isSelection = useBrowser(({ selectedFolder }) => selectedFolder?.id === id);
  const isCut = useBrowser(({ cut }) => cut?.ids.has(id));
  return (
    <div
      ref={takesDrops(line)}
      id={`folder-${at}`}
      className="tree-line"
      role="treeitem"
      aria-level={level + 1}
      aria-posinset={position}
      aria-setsize={siblings}
      aria-expanded={isExpanded}
      aria-selected={isCurrent}
      data-selection={isSelection || undefined}
      data-cut={isCut || undefined}
      draggable={!isArchive}
      style={{ top: at * LINE_HEIGHT, height: LINE_HEIGHT, paddingInlineStart: level * INDENT }}
      onClick={() => void goToLine(line)}
      onDoubleClick={() => setExpanded(key, !isExpanded)}
      onContextMenu={(event) => {
        event.preventDefault();
        attempt(() => showLineMenu(line, { x: event.clientX, y: event.clientY }));
      }}
      onDragStart={(event) => {
        event.preventDefault();
        attempt(() => dragLine(line));
      }}
    >
      <span
        className="tree-twisty"
        onDoubleClick={(event) => event.stopPropagation()}
        onClick={(event) => {
          if (isExpanded === undefined) return;
          event.stopPropagation();
          setExpanded(key, !isExpanded);
        }}
      >
        {isExpanded !== undefined && <ChevronRight size={14} aria-hidden />}
      </span>
      <FileIcon name={name} type="directory" isArchive={isArchive} size={16} />
      <bdi className="clipped">{printable(name)}</bdi>
    </div>
  );
}

export function FolderTree(): ReactNode {
  const trail = useBrowser((state) => state.listing?.trail);
  const tree = useTree();
  const lines = useMemo(() => linesOf(tree, trail ?? []), [tree, trail]);
  // If the open folder is inside a collapsed branch, that branch's line is the current one.
  const currentKey = `${keyOf(trail ?? [])}/`;
  const current = lines.findLastIndex(({ key }) => currentKey.startsWith(`${key}/`));

  const ref = useRef<HTMLDivElement>(null);
  const { height } = useSize(ref);
  const { offset, onScroll } = useScroller(ref, Math.max(0, lines.length * LINE_HEIGHT - height));
  const first = Math.floor(offset / LINE_HEIGHT) - LINES_BEYOND_VIEW;
  const last = Math.ceil((offset + height) / LINE_HEIGHT) + LINES_BEYOND_VIEW;

  useEffect(() => lines.filter((line) => line.isExpanded).forEach(fetchSubfolders), [lines]);
  useEffect(() => {
    ref.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
  }, [currentKey]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const hasModifier = event.altKey || event.ctrlKey || event.metaKey;
    const currentLine = lines[current];
    if (currentLine && isMenuKey(event)) {
      const at = below(document.getElementById(`folder-${current}`) ?? event.currentTarget);
      attempt(() => showLineMenu(currentLine, at));
    } else if (!hasModifier && /^(Arrow|Home|End|Enter)/.test(event.key)) {
      const line = press(event.key, lines, current);
      if (line) void goToLine(line);
    } else return event.key === 'Escape' ? selectNone() : selectOpenFolderFor(event.nativeEvent);
    event.preventDefault();
  };

  return (
    <div
      ref={ref}
      className="tree"
      role="tree"
      tabIndex={0}
      aria-label={browseText.folders}
      aria-activedescendant={current < 0 ? undefined : `folder-${current}`}
      onKeyDown={onKeyDown}
      onScroll={onScroll}
    >
      <div style={{ height: lines.length * LINE_HEIGHT }}>
        {lines.map(
          (line, at) =>
            ((at >= first && at < last) || at === current) && (
              <Line key={line.key} line={line} at={at} isCurrent={at === current} />
            ),
        )}
      </div>
    </div>
  );
}
