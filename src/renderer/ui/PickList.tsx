import './pick-list.css';
import { useId, useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useSize } from './use-scroller';

interface PickListProps<Item> {
  readonly label: string;
  readonly items: readonly Item[];
  readonly picked: number | undefined;
  readonly onPick: (index: number) => void;
  /** A double click, or Enter. */
  readonly onOpen?: (item: Item) => void;
  readonly render: (item: Item) => ReactNode;
}

const LINE_HEIGHT = 26;
const SPARE_LINES = 20;

/** A long list of one-line items, of which one is picked. Only those near the view are in the page. */
export function PickList<Item>({
  label,
  items,
  picked,
  onPick,
  onOpen,
  render,
}: PickListProps<Item>): ReactNode {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { height } = useSize(scroller);
  // A list that comes back starts a little above what was picked in it.
  const [start] = useState(Math.max(0, (picked ?? 0) - 3) * LINE_HEIGHT);
  const [top, setTop] = useState(0);
  const first = Math.max(0, Math.floor(top / LINE_HEIGHT) - SPARE_LINES);
  const end = Math.min(items.length, Math.ceil((top + height) / LINE_HEIGHT) + SPARE_LINES);

  const onKeyDown = ({ key, altKey, nativeEvent, currentTarget }: KeyboardEvent<HTMLElement>): void => {
    const page = Math.max(1, Math.floor(height / LINE_HEIGHT) - 1);
    const steps: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    const [step, item] = [steps[key], items[picked ?? -1]];
    if (key === 'Enter' && item) onOpen?.(item);
    else if (step === undefined || altKey) return;
    else {
      const index = Math.max(0, Math.min(items.length - 1, (picked ?? -1) + step));
      const edge = index * LINE_HEIGHT;
      currentTarget.scrollTo({
        top: Math.min(edge, Math.max(currentTarget.scrollTop, edge + LINE_HEIGHT - height)),
      });
      onPick(index);
    }
    nativeEvent.preventDefault();
  };

  useLayoutEffect(() => scroller.current?.scrollTo({ top: start }), [start]);

  const isPickedDrawn = picked !== undefined && picked >= first && picked < end;
  return (
    <div
      ref={scroller}
      className="pick-list"
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={isPickedDrawn ? `${id}-${picked}` : undefined}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setTop(currentTarget.scrollTop)}
    >
      <div
        role="presentation"
        style={{ height: items.length * LINE_HEIGHT, paddingTop: first * LINE_HEIGHT }}
      >
        {items.slice(first, end).map((item, at) => (
          <div
            key={first + at}
            id={`${id}-${first + at}`}
            role="option"
            aria-selected={first + at === picked}
            aria-posinset={first + at + 1}
            aria-setsize={items.length}
            style={{ height: LINE_HEIGHT }}
            onClick={() => onPick(first + at)}
            onDoubleClick={() => onOpen?.(item)}
          >
            {render(item)}
          </div>
        ))}
      </div>
    </div>
  );
}
