import { BookOpenText, CaseSensitive, Regex, X } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import type { SearchQuery } from '../../../shared/inspection';
import type { EntryId } from '../../../shared/ipc/ids';
import { searchText } from '../../../shared/text/search';
import { Button } from '../../ui/Button';
import { ProgressBar } from '../../ui/feedback';
import { startSearch, stopSearch, updateRun, useSearch } from './search-store';

const MAX_QUERY_LENGTH = 4096;

function enterResults(event: KeyboardEvent): void {
  const results = document.querySelector<HTMLElement>('.search .pick-list');
  if (event.key !== 'ArrowDown' || !results) return;
  event.preventDefault();
  results.focus();
  updateRun({ picked: useSearch.getState().run?.picked ?? 1 });
}

export function SearchBar({
  root,
  onClose,
}: {
  readonly root: EntryId;
  readonly onClose: () => void;
}): ReactNode {
  const { query, run } = useSearch();
  const isRunning = run?.status === 'running';
  const edit = (change: Partial<SearchQuery>): void => useSearch.setState({ query: { ...query, ...change } });
  const setOption = (change: Partial<SearchQuery>): void => {
    edit(change);
    if (run) void startSearch(root);
  };
  return (
    <form
      className="finder-bar"
      role="search"
      aria-label={searchText.command}
      onSubmit={(event) => event.preventDefault()}
    >
      <div className="search-field">
        <input
          id="search-text"
          className="input"
          type="search"
          autoFocus
          spellCheck={false}
          maxLength={MAX_QUERY_LENGTH}
          aria-label={searchText.field}
          aria-invalid={run?.problem?.code === 'bad-expression'}
          placeholder={searchText.placeholder}
          value={query.text}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => edit({ text: target.value })}
          onKeyDown={(event) => {
            if (event.key === 'Enter' && !event.nativeEvent.isComposing) void startSearch(root);
            else enterResults(event);
          }}
        />
        <Button
          kind="flat"
          icon={CaseSensitive}
          aria-label={searchText.matchCase}
          aria-pressed={!query.ignoreCase}
          onClick={() => setOption({ ignoreCase: !query.ignoreCase })}
        />
        <Button
          kind="flat"
          icon={Regex}
          aria-label={searchText.regex}
          aria-pressed={query.regex}
          onClick={() => setOption({ regex: !query.regex })}
        />
        <Button
          kind="flat"
          icon={BookOpenText}
          aria-label={searchText.documents}
          aria-pressed={query.documents}
          onClick={() => setOption({ documents: !query.documents })}
        />
      </div>
      <Button
        kind={isRunning ? 'plain' : 'primary'}
        className="search-go"
        disabled={!isRunning && !query.text}
        onClick={() => (isRunning ? stopSearch() : void startSearch(root))}
      >
        {isRunning ? searchText.stop : searchText.start}
      </Button>
      <Button kind="flat" icon={X} aria-label={searchText.close} onClick={onClose} />
      {isRunning && <ProgressBar label={searchText.searching} fraction={run.fraction} />}
    </form>
  );
}
