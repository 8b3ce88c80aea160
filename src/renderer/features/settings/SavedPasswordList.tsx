import { KeyRound } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { printable } from '../../../shared/printable';
import type { SavedPassword } from '../../../shared/settings';
import { settingsText } from '../../../shared/text/settings';
import { Button } from '../../ui/Button';

interface Props {
  readonly passwords: readonly SavedPassword[];
  readonly onForget: (ids: string[]) => void;
}

export function SavedPasswordList({ passwords, onForget }: Props): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const forget = (chosen: readonly SavedPassword[]): void => {
    // The pressed button is about to go, and would take the focus with it.
    frame.current?.focus();
    onForget(chosen.map(({ id }) => id));
  };
  return (
    <div ref={frame} className="saved-passwords" tabIndex={-1}>
      {passwords.length === 0 ? (
        <p className="muted">{settingsText.noPasswords}</p>
      ) : (
        <ul>
          {passwords.map((password) => (
            <li key={password.id}>
              <KeyRound size={16} aria-hidden />
              <bdi className="clipped">{printable(password.archiveName)}</bdi>
              <span className="muted">{settingsText.savedAt(password.savedAt)}</span>
              <Button
                kind="flat"
                aria-label={settingsText.forgetOne(password.archiveName)}
                onClick={() => forget([password])}
              >
                {settingsText.forget}
              </Button>
            </li>
          ))}
        </ul>
      )}
      {passwords.length > 1 && <Button onClick={() => forget(passwords)}>{settingsText.forgetAll}</Button>}
    </div>
  );
}
