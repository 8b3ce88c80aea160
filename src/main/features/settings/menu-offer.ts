import { join } from 'node:path';
import { app } from 'electron';
import * as v from 'valibot';
import { fileManagerText } from '../../../shared/text/file-managers';
import type { JobBoard } from '../../jobs/job-board';
import { VersionedFile } from '../../stores/versioned-file';

const offers = new VersionedFile(join(app.getPath('userData'), 'offers.json'), {
  schema: v.object({ menus: v.boolean() }),
  empty: { menus: false },
});

/** The names of the file managers to offer entries for. The offer is made once, whatever the answer. */
export async function takeMenuOffer(): Promise<readonly string[]> {
  if (offers.value.menus) return [];
  const notSaved = await offers.update({ menus: true });
  // An offer that cannot be remembered would come back at every start.
  if (notSaved) return [];
  const { missingMenus } = await import('../../file-managers/menus');
  return (await missingMenus()).map(({ name }) => name);
}

export async function addMissingMenus(board: JobBoard): Promise<void> {
  const { addMenus, missingMenus } = await import('../../file-managers/menus');
  await board.run({ title: fileManagerText.adding, failed: fileManagerText.notAdded }, async () => {
    const { done, restart, failures } = await addMenus(undefined, await missingMenus());
    if (failures.length > 0) return { summary: fileManagerText.notAdded, failures };
    if (restart.length > 0) return { summary: fileManagerText.addedAfterRestart(restart) };
    return done.length > 0 ? { summary: fileManagerText.added(done) } : undefined;
  });
}
