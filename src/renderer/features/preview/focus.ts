import type { MouseEventHandler } from 'react';

/** For a button that its own action removes: the focus goes to what is around it, and is not lost. */
export function keepingFocusNearby(action: () => void): MouseEventHandler {
  return ({ currentTarget }) => {
    currentTarget.closest<HTMLElement>('[tabindex]')?.focus();
    action();
  };
}
