import { ProblemError } from '../../errors';
import { makeOwnedFolder, removeTree, sweepOwnedFolders } from '../../io/owned-folder';
import { readAhead } from '../../io/read-ahead';
import type { Sink } from '../../reading/sink';
import { scratchRoot } from '../../runtime';
import { startSevenZip } from '../../seven-zip';
import { targetArguments, type Item, type Target } from './item';
import { Journal } from './journal';
import { problemInMessage } from './messages';
import { selectionArguments, type Selection } from './selection';
import { Splitter } from './splitter';

const LIST_FOLDER = 'names';

export interface Run {
  readonly target: Target;
  readonly selection: Selection;
  readonly password: string | undefined;
  /** Items are taken out as their sinks are settled. Those that remain have not been written to. */
  readonly sinks: Map<Item, Sink>;
  readonly signal: AbortSignal;
}

/** One run of 7-Zip, whose output is split by the listed sizes. Resolves to the items it found bad. */
export async function runDecode({
  target,
  selection,
  password,
  sinks,
  signal,
}: Run): Promise<Journal['problems']> {
  const journal = new Journal(selection.expected);
  const stopper = new AbortController();
  let listFolder: string | undefined;
  try {
    const names = selectionArguments(
      selection,
      () => (listFolder ??= makeOwnedFolder(scratchRoot(), LIST_FOLDER)),
    );
    const { child, exited } = startSevenZip(
      ['x', '-so', '-y', '-bb1', '-bso2', '-bsp0', ...names, ...targetArguments(target)],
      { password, stderr: journal.fd, signal: AbortSignal.any([signal, stopper.signal]) },
    );
    const splitter = new Splitter(selection.expected, journal, sinks);
    for await (const chunk of child.stdout ? readAhead(child.stdout) : []) {
      journal.catchUp();
      await splitter.take(chunk);
      // Out of step after damage, it runs on only to tell which other items are bad.
      if (sinks.size === 0 || (journal.lostStep && !splitter.inStep)) return journal.problems;
    }
    const code = await exited;
    journal.catchUp();
    const general =
      code > 2 || (code !== 0 && journal.complaints && journal.problems.size === 0 && !splitter.hasAll());
    if (general) throw new ProblemError(problemInMessage(journal.complaints) ?? { code: 'decoder-failed' });
    splitter.finish();
    return journal.problems;
  } finally {
    stopper.abort();
    journal.close();
    if (listFolder)
      await Promise.all([removeTree(listFolder), sweepOwnedFolders(scratchRoot(), LIST_FOLDER)]);
  }
}
