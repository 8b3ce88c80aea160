import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, rmSync, watch } from 'node:fs';
import { join } from 'node:path';
import { withDisplay } from '../../display.js';
import { ensureElectron } from '../../electron.js';
import { archiveOf } from '../data/archives.js';
import { fewFiles } from '../data/trees.js';
import { race, withScratch } from '../race.js';
import { ratio } from '../results.js';
import { verifyTree } from '../verify.js';
import { EMPTY_WINDOW, profileIn, timeLaunch } from '../window/launch.js';

/** A sample: the seconds from the launch until the result, which appears whole, has its name. */
async function timeExtractHere(archive, folder, profile) {
  const { executablePath, args } = await ensureElectron();
  const copy = join(folder, 'few.zip');
  copyFileSync(archive.path, copy);
  let doneAt;
  const watcher = watch(folder, (_event, name) => {
    if (name === 'few') doneAt ??= performance.now();
  });
  const startedAt = performance.now();
  const child = spawn(executablePath, [...args, '--extract-here', '--', copy], {
    env: profileIn(profile),
    stdio: 'ignore',
  });
  await once(child, 'exit');
  watcher.close();
  rmSync(copy);
  verifyTree(folder, archive);
  return { seconds: (doneAt - startedAt) / 1000 };
}

async function run(runs) {
  const archive = await archiveOf(fewFiles, 'zip');
  const times = await withDisplay(() =>
    withScratch(0, (profiles) =>
      race(
        {
          Valise: (folder) => timeExtractHere(archive, folder, join(profiles, 'valise')),
          'an empty window': () => timeLaunch(EMPTY_WINDOW, [], join(profiles, 'empty')),
        },
        { runs },
      ),
    ),
  );
  return [ratio(...Object.values(times), 1)];
}

export default [{ name: '"Extract here", small zip, launch to files on disk', run }];
