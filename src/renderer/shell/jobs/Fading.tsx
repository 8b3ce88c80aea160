import { useSyncExternalStore, type ReactNode } from 'react';

function followFocus(listener: () => void): () => void {
  for (const name of ['focus', 'blur']) addEventListener(name, listener);
  return () => ['focus', 'blur'].forEach((name) => removeEventListener(name, listener));
}

interface FadingProps {
  readonly onFaded: () => void;
  readonly children: ReactNode;
}

/** Fades a message out once it has been seen: its time stands still while the user is in another window. */
export function Fading({ onFaded, children }: FadingProps): ReactNode {
  const hasFocus = useSyncExternalStore(followFocus, () => document.hasFocus());
  return (
    <div
      className="fading"
      data-unseen={!hasFocus || undefined}
      onAnimationEnd={({ target, currentTarget }) => target === currentTarget && onFaded()}
    >
      {children}
    </div>
  );
}
