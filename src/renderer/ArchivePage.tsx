import './archive-page.css';
import { Suspense, type ReactNode } from 'react';
import { printable } from '../shared/printable';
import { Browser } from './features/browse/Browser';
import { LocationBar } from './features/browse/LocationBar';
import { StatusBar } from './features/browse/StatusBar';
import { DropTarget } from './shell/DropTarget';
import { JobList } from './shell/jobs/JobList';
import { useArchive } from './shell/main-state';
import { useShell } from './shell/shell';
import { Slot } from './shell/Slot';
import { Toolbar } from './shell/Toolbar';
import { OpenFailed, Opening, Welcome } from './shell/welcome/Welcome';

function OpenArchive({ name }: { readonly name: string }): ReactNode {
  const view = useShell((shell) => shell.view);
  return (
    <>
      <header className="chrome">
        <h1 className="visually-hidden">{printable(name)}</h1>
        <Toolbar />
        {!view && <LocationBar />}
      </header>
      <main className="workspace">
        <Suspense fallback={<div className="browser" />}>{view ?? <Browser />}</Suspense>
        <Slot name="SidePane" />
      </main>
    </>
  );
}

export function ArchivePage(): ReactNode {
  const archive = useArchive();
  return (
    <div className="archive-page">
      {archive.status === 'none' && <Welcome />}
      {archive.status === 'opening' && <Opening name={archive.name} />}
      {archive.status === 'failed' && <OpenFailed name={archive.name} problem={archive.problem} />}
      {archive.status === 'open' && <OpenArchive name={archive.summary.name} />}
      <JobList />
      {archive.status === 'open' && <StatusBar />}
      <DropTarget />
    </div>
  );
}
