import './welcome.css';
import { CircleAlert } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { PickedPath } from '../../../shared/ipc/ids';
import { printable } from '../../../shared/printable';
import type { Problem } from '../../../shared/problem';
import { commonText } from '../../../shared/text/common';
import { menuText, windowText } from '../../../shared/text/window';
import { Button } from '../../ui/Button';
import { PathText } from '../../ui/PathText';
import { ProblemText, Spinner } from '../../ui/feedback';
import { FileIcon } from '../../ui/FileIcon';
import { useDelay } from '../../ui/use-delay';
import { layOut, runCommand, useCommands } from '../commands';
import { invoke, listen } from '../ipc';
import { WELCOME_BUTTONS } from '../menu-layout';
import { attempt } from '../shell';

const QUIET_MS = 250;

function RecentArchives(): ReactNode {
  const [recent, setRecent] = useState<readonly PickedPath[]>([]);
  useEffect(() => {
    const load = (): void => attempt(() => invoke('window:recent', undefined).then(setRecent));
    load();
    return listen('window:recent-changed', load);
  }, []);
  const clear = (): void => attempt(() => invoke('window:clear-recent', undefined));
  if (recent.length === 0) return null;
  return (
    <section className="recent" aria-labelledby="recent-title">
      <div className="recent-heading">
        <h2 id="recent-title">{windowText.recent}</h2>
        <Button kind="flat" onClick={clear}>
          {windowText.clearRecent}
        </Button>
      </div>
      <ul>
        {recent.map(({ id, name, folder }) => (
          <li key={id}>
            <button type="button" onClick={() => attempt(() => invoke('window:open', [id]))}>
              <FileIcon name={name} type="file" isArchive size={18} />
              <bdi className="clipped">{printable(name)}</bdi>{' '}
              <PathText className="clipped muted" path={folder} />
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Welcome(): ReactNode {
  const commands = layOut(
    WELCOME_BUTTONS,
    useCommands((state) => state.commands),
  ).flat();
  return (
    <main className="welcome">
      <div className="drop-zone">
        <img src="icon.svg" alt="" width={88} height={88} draggable={false} />
        <h1>{windowText.welcome}</h1>
        <p className="muted">{windowText.welcomeFormats}</p>
        <div className="welcome-buttons">
          {commands.map(({ id, label, icon }) => (
            <Button
              key={id}
              kind={id === 'open' ? 'primary' : 'plain'}
              icon={icon}
              onClick={() => runCommand(id)}
            >
              {label}
            </Button>
          ))}
        </div>
      </div>
      <RecentArchives />
    </main>
  );
}

export function Opening({ name }: { readonly name: string }): ReactNode {
  const isPastDelay = useDelay(QUIET_MS);
  return (
    <main className="welcome">
      {isPastDelay && (
        <div className="notice">
          <Spinner />
          <h1>{windowText.opening(name)}</h1>
          <div className="welcome-buttons">
            <Button onClick={() => runCommand('close-archive')}>{commonText.cancel}</Button>
          </div>
        </div>
      )}
    </main>
  );
}

export function OpenFailed({
  name,
  problem,
}: {
  readonly name: string;
  readonly problem: Problem;
}): ReactNode {
  const hasCrashed = problem.code === 'session-failed';
  return (
    <main className="welcome">
      <div className="notice" role="alert">
        <CircleAlert className="notice-icon" size={44} strokeWidth={1.25} aria-hidden />
        <h1>{hasCrashed ? windowText.closedUnexpectedly(name) : windowText.cannotOpen(name)}</h1>
        <ProblemText
          problem={{ ...problem, path: problem.path?.endsWith(name) ? undefined : problem.path }}
        />
        <div className="welcome-buttons">
          <Button kind={hasCrashed ? 'primary' : 'plain'} onClick={() => runCommand('reload')}>
            {hasCrashed ? windowText.reopen : commonText.tryAgain}
          </Button>
          <Button kind={hasCrashed ? 'plain' : 'primary'} onClick={() => runCommand('open')}>
            {menuText.open}
          </Button>
        </div>
      </div>
    </main>
  );
}
