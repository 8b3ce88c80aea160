import { useRef, type ReactNode } from 'react';
import { useScroller, useSize } from '../../ui/use-scroller';

const LINE_HEIGHT = 18;
/** What sixteen bytes to a line need. */
const WIDE_PIXELS = 580;

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');
const glyph = (byte: number): string => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·');

export function HexView({ label, bytes }: { readonly label: string; readonly bytes: Uint8Array }): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(scroller);
  const perLine = width >= WIDE_PIXELS ? 16 : 8;
  const count = Math.ceil(bytes.length / perLine);
  const { offset, scrollRange, onScroll } = useScroller(
    scroller,
    Math.max(0, (count + 1) * LINE_HEIGHT - height),
  );
  const first = Math.floor(offset / LINE_HEIGHT);
  const inView = Math.min(count - first, Math.ceil(height / LINE_HEIGHT) + 1);
  return (
    <div
      ref={scroller}
      className="hex"
      dir="ltr"
      role="group"
      aria-label={label}
      tabIndex={0}
      onScroll={onScroll}
    >
      <div className="hex-window" style={{ height, lineHeight: `${LINE_HEIGHT}px` }}>
        {Array.from({ length: inView }, (_, at) => {
          const start = (first + at) * perLine;
          const line = [...bytes.subarray(start, start + perLine)];
          const digits = line.map((byte) => hex(byte, 2)).join(' ');
          return (
            <div key={start}>
              <span className="muted">{hex(start, 6)}</span>
              {`  ${digits.padEnd(perLine * 3 - 1)}  `}
              <span className="muted">{line.map(glyph).join('')}</span>
            </div>
          );
        })}
      </div>
      <div style={{ height: scrollRange }} />
    </div>
  );
}
