import './overlays.css';
import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';

interface DialogProps {
  readonly title: string;
  /** Escape. */
  readonly onClose: () => void;
  /** Enter, or a button of `type="submit"`. */
  readonly onSubmit?: () => void;
  readonly buttons: ReactNode;
  readonly wide?: boolean;
  readonly children: ReactNode;
}

const CONTROLS =
  ':is(input, select, textarea, button):enabled:not([type=radio]:not(:checked)), [tabindex="0"]';

/** Modal for as long as it is drawn. The focus starts at `data-autofocus`, or else at the first control. */
export function Dialog({ title, onClose, onSubmit, buttons, wide, children }: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    const opener = document.activeElement;
    dialog?.showModal();
    // Chromium would choose the body itself, once a small window makes that scroll.
    const start =
      dialog?.querySelector<HTMLElement>('[data-autofocus]') ?? dialog?.querySelector<HTMLElement>(CONTROLS);
    start?.focus();
    return () => {
      dialog?.close();
      // React puts the focus back where it was before this update, which is the dialog.
      queueMicrotask(
        () => opener instanceof HTMLElement && document.activeElement === document.body && opener.focus(),
      );
    };
  }, []);
  return (
    <dialog
      ref={ref}
      className="dialog"
      data-wide={wide || undefined}
      aria-labelledby={titleId}
      onCancel={(event) => {
        event.preventDefault();
        onClose();
      }}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <h2 id={titleId}>{title}</h2>
        <div className="dialog-body">{children}</div>
        <div className="dialog-buttons">{buttons}</div>
      </form>
    </dialog>
  );
}
