import './controls.css';
import { useRef, type KeyboardEvent, type ReactNode } from 'react';
import { alongLine } from './direction';

interface SplitterProps {
  readonly label: string;
  /** The width that it sets, in pixels. */
  readonly value: number;
  readonly min: number;
  readonly max: number;
  /** Which side of it the resized part is on. */
  readonly resizes: 'previous' | 'next';
  readonly onChange: (value: number) => void;
}

const KEY_STEPS: Readonly<Record<string, number>> = { ArrowLeft: -16, ArrowRight: 16 };

/** A handle that sets a width, by pointer or by arrow keys. */
export function Splitter({ label, value, min, max, resizes, onChange }: SplitterProps): ReactNode {
  const grab = useRef({ x: 0, value });
  const move = (from: number, by: number): void =>
    onChange(Math.round(Math.min(max, Math.max(min, from + alongLine(resizes === 'previous' ? by : -by)))));
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (!step || event.altKey) return;
    event.preventDefault();
    move(value, step);
  };
  return (
    <div
      className="splitter"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation="vertical"
      aria-valuenow={value}
      aria-valuemin={min}
      aria-valuemax={max}
      onKeyDown={onKeyDown}
      onMouseDown={(event) => event.preventDefault()}
      onPointerDown={(event) => {
        grab.current = { x: event.clientX, value };
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId))
          move(grab.current.value, event.clientX - grab.current.x);
      }}
    />
  );
}
