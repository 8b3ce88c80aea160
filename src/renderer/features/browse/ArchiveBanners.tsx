import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { NameEncoding } from '../../../shared/entry';
import { browseText } from '../../../shared/text/browse';
import { useBrowser } from '../../shell/browser/browser-store';
import { readNamesAs } from '../../shell/browser/navigation';
import { invoke } from '../../shell/ipc';
import { isBusy, useBoard } from '../../shell/main-state';
import { attempt, showMenu } from '../../shell/shell';
import { Button } from '../../ui/Button';
import { Banner, ProblemText } from '../../ui/feedback';
import { below, type MenuItem, type MenuPosition } from '../../ui/Menu';
import { CommentBanner } from './CommentBanner';

const SHOWN_DAMAGE = 3;

async function showEncodings({ encoding, guessed }: NameEncoding, at: MenuPosition): Promise<void> {
  const item = (label: string, id: string | undefined, checked: boolean): MenuItem => ({
    label,
    checked,
    run: () => void readNamesAs(id),
  });
  const encodings = await invoke('browse:encodings', undefined);
  const choices = encodings.map(({ id, label }) => item(label, id, !guessed && id === encoding));
  showMenu(browseText.encodingMenu, [[item(browseText.guessEncoding, undefined, guessed)], choices], at);
}

function EncodingBanner({ names }: { readonly names: NameEncoding }): ReactNode {
  // A running job relies on the names as they are.
  const isLocked = useBoard(isBusy);
  const menuButton = (
    <Button
      icon={ChevronDown}
      className="icon-last"
      aria-haspopup="menu"
      disabled={isLocked}
      onClick={({ currentTarget }) => attempt(() => showEncodings(names, below(currentTarget)))}
    >
      {browseText.encodingMenu}
    </Button>
  );
  return (
    <Banner tone="info" actions={menuButton}>
      {(names.guessed ? browseText.guessedEncoding : browseText.chosenEncoding)(names.encoding)}
    </Banner>
  );
}

/** What the user should know about the archive in view. */
export function ArchiveBanners(): ReactNode {
  const archive = useBrowser((state) => state.listing?.archive);
  if (!archive) return null;
  return (
    <>
      {archive.damage.length > 0 && (
        <Banner tone="warning">
          <strong>{browseText.damaged}</strong>
          {archive.damage.slice(0, SHOWN_DAMAGE).map((problem, at) => (
            <ProblemText key={at} problem={problem} />
          ))}
        </Banner>
      )}
      {archive.doubts.map((problem, at) => (
        <Banner key={at} tone="info">
          <ProblemText problem={problem} />
        </Banner>
      ))}
      {archive.nameEncoding && <EncodingBanner names={archive.nameEncoding} />}
      {archive.comment?.trim() && <CommentBanner key={archive.name} comment={archive.comment} />}
    </>
  );
}
