import './language';
import './styles/tokens.css';
import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { ArchivePage } from './ArchivePage';
import { browseFeature } from './features/browse/browse-feature';
import { compareFeature } from './features/compare/compare-feature';
import { createFeature } from './features/create/create-feature';
import { editFeature } from './features/edit/edit-feature';
import { extractFeature } from './features/extract/extract-feature';
import { handOverFeature } from './features/hand-over/hand-over-feature';
import { helpFeature } from './features/help/help-feature';
import { previewFeature } from './features/preview/preview-feature';
import { quickExtractFeature } from './features/quick-extract/quick-extract-feature';
import { searchFeature } from './features/search/search-feature';
import { settingsFeature } from './features/settings/settings-feature';
import { firstRows } from './shell/browser/load-listing';
import { startCommands } from './shell/commands';
import { ErrorBoundary } from './shell/ErrorBoundary';
import { logError, reloadPage, watchFaults } from './shell/faults';
import { features } from './shell/feature';
import { Layers } from './shell/Layers';
import { connect } from './shell/main-state';
import { keepSelectAllToTextFields } from './shell/shortcuts';
import { windowFeature } from './shell/window-commands';

// Where features compete, as for a drop, the first to claim it wins.
features.push(
  editFeature,
  handOverFeature,
  createFeature,
  previewFeature,
  searchFeature,
  compareFeature,
  extractFeature,
  quickExtractFeature,
  settingsFeature,
  helpFeature,
  browseFeature,
  windowFeature,
);

document.documentElement.dataset.platform = window.valise.platform;
const page = location.hash.slice(1);
const Page = features.map((feature) => feature.pages?.[page]).find(Boolean) ?? ArchivePage;

async function startArchivePage(): Promise<void> {
  for (const feature of features) feature.start?.();
  await connect();
  await firstRows();
  // Commands start after the first rows, or building the menu would delay the main process's reply with
  // them.
  startCommands();
}

async function draw(): Promise<void> {
  await (Page === ArchivePage ? startArchivePage() : connect());
  createRoot(document.getElementById('root') ?? document.body).render(
    <ErrorBoundary>
      <Page />
      <Layers />
    </ErrorBoundary>,
  );
}

watchFaults();
keepSelectAllToTextFields();
draw().catch((error: unknown) => {
  logError(error);
  return reloadPage();
});
