import { create } from 'zustand';

// Sizes and switches of the window's panes. They only affect appearance, so anything unreadable is ignored.
const PREFIX = 'layout.1.';

export const useLayout = create<Readonly<Record<string, number>>>(() => ({}));

function stored(name: string): number | undefined {
  const value = Number.parseFloat(localStorage.getItem(PREFIX + name) ?? '');
  return Number.isFinite(value) ? value : undefined;
}

export const layoutStore: { subscribe(listener: () => void): unknown } = useLayout;

export const layoutValue = (name: string, fallback: number): number =>
  useLayout.getState()[name] ?? stored(name) ?? fallback;

export function setLayoutValue(name: string, value: number): void {
  localStorage.setItem(PREFIX + name, String(value));
  useLayout.setState({ [name]: value });
}

/** A number that outlasts the window, such as a pane's width. */
export function useLayoutValue(name: string, fallback: number): [number, (value: number) => void] {
  return [useLayout(() => layoutValue(name, fallback)), (value) => setLayoutValue(name, value)];
}
