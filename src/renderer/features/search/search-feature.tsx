import { TextSearch } from 'lucide-react';
import { lazy } from 'react';
import { searchText } from '../../../shared/text/search';
import type { Command, Feature } from '../../shell/feature';
import { useArchive } from '../../shell/main-state';
import { showView } from '../../shell/shell';
const SearchView = lazy(() => import('./SearchView'));

const SEARCH = <SearchView />;

function search(): void {
  showView(SEARCH);
  document.getElementById('search-text')?.focus();
}

function commands(): Command[] {
  const isOpen = useArchive.getState().status === 'open';
  return [
    {
      id: 'search-contents',
      label: searchText.command,
      icon: TextSearch,
      shortcuts: ['CmdOrCtrl+Shift+F'],
      enabled: isOpen,
      run: search,
    },
  ];
}

export const searchFeature: Feature = { commands };
