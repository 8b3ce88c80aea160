import { ChevronRight, Ellipsis, ListFilter, X } from 'lucide-react';
import { useRef, type KeyboardEvent, type ReactNode } from 'react';
import { MAX_FILTER_LENGTH, type Crumb } from '../../../shared/ipc/browse';
import { printable } from '../../../shared/printable';
import { browseText } from '../../../shared/text/browse';
import { focusRows, useBrowser } from '../../shell/browser/browser-store';
import { folderAtEnd, takesDrops } from '../../shell/browser/drop-folders';
import { goUpTo, setFilter } from '../../shell/browser/navigation';
import { selectRow } from '../../shell/browser/selection';
import { useCommands } from '../../shell/commands';
import { showMenu } from '../../shell/shell';
import { CommandButton } from '../../shell/Toolbar';
import { Button } from '../../ui/Button';
import { FileIcon } from '../../ui/FileIcon';
import { below } from '../../ui/Menu';
import { useSize } from '../../ui/use-scroller';

const FILTER_ID = 'name-filter';
const NO_TRAIL: readonly Crumb[] = [];
const CRUMB_PIXELS = 104;

export function focusFilter(): void {
  const input = document.querySelector<HTMLInputElement>(`#${FILTER_ID}`);
  input?.focus();
  input?.select();
}

function Breadcrumb(): ReactNode {
  const trail = useBrowser((state) => state.listing?.trail ?? NO_TRAIL);
  const ref = useRef<HTMLElement>(null);
  const room = Math.max(1, Math.floor(useSize(ref).width / CRUMB_PIXELS));
  // Crumbs in the middle are hidden first. The outer archive stays for as long as there is room for two.
  const firstHidden = room > 1 ? 1 : 0;
  const hidden = trail.slice(firstHidden, Math.max(0, trail.length - room + firstHidden));
  const hiddenItems = hidden.map(({ name }, at) => ({
    label: printable(name),
    run: () => void goUpTo(firstHidden + at),
  }));
  return (
    <nav ref={ref} className="breadcrumb" aria-label={browseText.location}>
      <ol>
        {trail.map((crumb, level) => {
          const { id, name, isArchive } = crumb;
          if (hidden.indexOf(crumb) > 0) return null;
          return (
            <li key={id} data-folded={crumb === hidden[0] || undefined}>
              {level > 0 && <ChevronRight size={14} aria-hidden />}
              {crumb === hidden[0] ? (
                <Button
                  kind="flat"
                  icon={Ellipsis}
                  aria-label={browseText.hiddenCrumbs}
                  aria-haspopup="menu"
                  onClick={(event) =>
                    showMenu(browseText.hiddenCrumbs, [hiddenItems], below(event.currentTarget))
                  }
                />
              ) : (
                <button
                  ref={takesDrops(folderAtEnd(trail.slice(0, level + 1)))}
                  type="button"
                  className="button flat"
                  title={printable(name)}
                  aria-current={level === trail.length - 1 ? 'location' : undefined}
                  onClick={() => void goUpTo(level).then(focusRows)}
                >
                  {isArchive && <FileIcon name={name} type="file" isArchive size={16} />}
                  <bdi className="clipped">{printable(name)}</bdi>
                </button>
              )}
            </li>
          );
        })}
      </ol>
    </nav>
  );
}

function stopFiltering(): void {
  void setFilter('');
  focusRows();
}

function onFilterKey(event: KeyboardEvent): void {
  if (event.nativeEvent.isComposing) return;
  if (event.key === 'Escape') stopFiltering();
  else if (event.key === 'Enter' || event.key === 'ArrowDown') {
    if (useBrowser.getState().listing?.count) selectRow(0, 'only');
    focusRows();
  } else return;
  event.preventDefault();
}

function Filter(): ReactNode {
  const filter = useBrowser((state) => state.filter);
  return (
    <div className="filter input-with-button" role="search">
      <ListFilter size={14} aria-hidden />
      <input
        id={FILTER_ID}
        className="input"
        type="search"
        aria-label={browseText.filter}
        placeholder={browseText.filter}
        title={browseText.filterTip}
        maxLength={MAX_FILTER_LENGTH}
        value={filter}
        onChange={(event) => void setFilter(event.target.value)}
        onKeyDown={onFilterKey}
      />
      {filter && <Button kind="flat" icon={X} aria-label={browseText.clearFilter} onClick={stopFiltering} />}
    </div>
  );
}

export function LocationBar(): ReactNode {
  const commands = useCommands((state) => state.commands);
  return (
    <div className="location-bar">
      <div className="toolbar-group">
        {commands
          .filter(({ id }) => id === 'back' || id === 'forward' || id === 'up')
          .map((command) => (
            <CommandButton key={command.id} command={command} iconOnly />
          ))}
      </div>
      <Breadcrumb />
      <Filter />
    </div>
  );
}
