import './styles/tokens.css';
import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { ArchivePage } from './app/ArchivePage';
import { startCommands } from './app/commands';
import { features } from './app/feature';
import { Layers } from './app/Layers';
import { connect } from './app/main-state';
import { browseFeature } from './features/browse/browse-feature';
import { firstRows } from './features/browse/load-listing';
import { desktopFeature } from './features/desktop-feature';
import { extractFeature } from './features/extract/extract-feature';
import { inspectFeature } from './features/inspect-feature';
import { welcomeFeature } from './features/welcome/welcome-feature';
import { writeFeature } from './features/write-feature';

// Where features compete, as for a drop, the first to claim it wins.
features.push(desktopFeature, writeFeature, inspectFeature, extractFeature, browseFeature, welcomeFeature);

document.documentElement.dataset.platform = window.valise.platform;
const page = location.hash.slice(1);
const Page = features.map((feature) => feature.pages?.[page]).find(Boolean) ?? ArchivePage;

async function startArchivePage(): Promise<void> {
  for (const feature of features) feature.start?.();
  await connect();
  await firstRows();
  // Only now, or the main process would build a menu before it passes on the request for rows.
  startCommands();
}

async function draw(): Promise<void> {
  await (Page === ArchivePage ? startArchivePage() : connect());
  createRoot(document.getElementById('root') ?? document.body).render(
    <>
      <Page />
      <Layers />
    </>,
  );
}

void draw();
