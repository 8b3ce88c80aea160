import './welcome/welcome.css';
import { CircleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { menuText, troubleText } from '../../shared/text/window';
import { Button } from '../ui/Button';
import { logError, reloadPage, showLog } from './faults';
import { attempt } from './shell';

/** Stands in for a part of the window that threw while it was drawn, so that the rest keeps working. */
export class ErrorBoundary extends Component<{ readonly children: ReactNode }, { hasFailed: boolean }> {
  override state: { hasFailed: boolean } = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidCatch(error: unknown): void {
    logError(error);
  }

  override render(): ReactNode {
    if (!this.state.hasFailed) return this.props.children;
    return (
      <div className="welcome not-drawn">
        <div className="notice" role="alert">
          <CircleAlert className="notice-icon" size={44} strokeWidth={1.25} aria-hidden />
          <h1>{troubleText.notDrawn}</h1>
          <p className="muted">{troubleText.notDrawnMessage}</p>
          <div className="welcome-buttons">
            <Button onClick={() => attempt(showLog)}>{menuText.showLog}</Button>
            <Button kind="primary" onClick={() => attempt(reloadPage)}>
              {troubleText.reloadWindow}
            </Button>
          </div>
        </div>
      </div>
    );
  }
}
