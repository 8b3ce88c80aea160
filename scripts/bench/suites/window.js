import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { withDisplay } from '../../display.js';
import { root } from '../../project.js';
import { archiveOf } from '../data/archives.js';
import { zipOfEntries } from '../data/huge-zips.js';
import { fewFiles, packageTree } from '../data/trees.js';
import { race, withScratch } from '../race.js';
import { atMost, ratio } from '../results.js';
import { extractWithValise } from '../tools.js';
import { verifyTree } from '../verify.js';
import { megabytesOf, proposeExtractTo, timeResponse, willPick, withApp } from '../window/drive.js';
import { descriptorsOf, heldBy } from '../window/held.js';
import { EMPTY_WINDOW, timeLaunch } from '../window/launch.js';
import { measureMillion } from '../window/million.js';

const OPENINGS = 200;
/** Until allocators and compilers have settled. */
const WARM_UP_OPENINGS = 30;
const CLOSING_MS = 1000;

/** Races launches, each given as `[appPath, ...appArgs]`. Each keeps its profile, as an installed app does. */
async function raceLaunches(launches, runs) {
  const times = await withDisplay(() =>
    withScratch(0, (profiles) => {
      const contenders = Object.entries(launches).map(([name, [appPath, ...appArgs]]) => [
        name,
        () => timeLaunch(appPath, appArgs, join(profiles, name)),
      ]);
      return race(Object.fromEntries(contenders), { runs });
    }),
  );
  return Object.values(times);
}

async function launch(runs) {
  const small = await archiveOf(fewFiles, 'zip');
  const launches = { Valise: [root, small.path], 'an empty window': [EMPTY_WINDOW] };
  return [ratio(...(await raceLaunches(launches, runs)), 1.25)];
}

async function launchWithMillion(runs) {
  const [huge, small] = [await zipOfEntries(1_000_000), await archiveOf(fewFiles, 'zip')];
  const launches = { Valise: [root, huge.path], 'a small zip': [root, small.path] };
  return [ratio(...(await raceLaunches(launches, runs)), 1.5)];
}

async function extract(runs) {
  const archive = await archiveOf(packageTree, 'zip');
  const inWindow = (folder) =>
    withApp([archive.path], async ({ app, page }) => {
      await page.locator('[data-row]').first().waitFor();
      const button = await proposeExtractTo(app, page, folder);
      const click = () => button.click();
      return { seconds: (await timeResponse(page, click, '.job-list', /^Extracted/)) / 1000 };
    });
  const times = await race(
    { Valise: inWindow, 'the command line': extractWithValise(archive.path) },
    { runs, bytes: archive.bytes, verify: (folder) => verifyTree(folder, archive) },
  );
  return [ratio(...Object.values(times), 1.1)];
}

async function openAndClose() {
  const archives = [];
  for (const type of ['zip', 'tar.gz', '7z']) archives.push(await archiveOf(fewFiles, type));
  return withApp([], async ({ app, page, profile }) => {
    const cycle = async (times) => {
      for (let at = 0; at < times; at++) {
        await willPick(app, archives[at % archives.length].path);
        await page.getByRole('button', { name: 'Open…' }).press('Enter');
        await page.locator('[data-row]').first().waitFor();
        await page.keyboard.press('Control+t');
        await page.getByText('No errors found').waitFor();
        await page.getByRole('button', { name: 'Dismiss' }).press('Enter');
        await page.keyboard.press('Control+Shift+w');
      }
      await setTimeout(CLOSING_MS);
      // Chromium opens shared memory as it draws, and databases in its profile minutes after the start.
      const isChromiums = (file) =>
        /org\.chromium|memfd:/.test(file) || file.startsWith(join(profile, 'data'));
      const descriptors = (await descriptorsOf(app)).filter((file) => !isChromiums(file)).length;
      return { descriptors, megabytes: await megabytesOf(app, 'VmRSS') };
    };
    const before = await cycle(WARM_UP_OPENINGS);
    const after = await cycle(OPENINGS);
    const { archives: open, workers, decoders, temporary } = await heldBy(app, join(profile, 'cache'));
    return [
      atMost('growth of the main process', after.megabytes - before.megabytes, 20, 'MB'),
      atMost('left open', Math.max(open, after.descriptors - before.descriptors), 0, 'descriptors'),
      atMost('left running', workers + decoders, 0, 'workers and processes'),
      atMost('left behind', temporary, 0, 'temporary files'),
    ];
  });
}

export default [
  { name: 'Window: launch to first rows, small zip', run: launch },
  { name: 'Window: launch to first rows, 1,000,000 entries', run: launchWithMillion },
  { name: 'Window: extract zip, tree', run: extract },
  { name: 'Window: zip of 1,000,000 entries', run: measureMillion },
  { name: `Window: open and close ${OPENINGS} archives`, run: openAndClose },
];
