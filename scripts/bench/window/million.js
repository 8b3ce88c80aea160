// The window on a zip of a million entries.
import { statfsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { zipOfEntries } from '../data/huge-zips.js';
import { median, withScratch } from '../race.js';
import { atMost } from '../results.js';
import { megabytesOf, proposeExtractTo, timeResponse, watchStalls, willPick, withApp } from './drive.js';

const ENTRIES = 1_000_000;
const RESPONSE_MS = 100;
const FIRST_ROW = '[data-row]';
const STATUS = '.status-counts';
/** The pause of a user who reads the first rows before acting. */
const GLANCE_MS = 3000;
const FILES_BEFORE_CANCEL = 20_000;

/** One round of browsing, from the root and back to it. Gives the slowest time of each kind. */
async function browse(page) {
  const times = {};
  const time = async (kind, ...response) => {
    times[kind] = Math.max(times[kind] ?? 0, await timeResponse(page, ...response));
  };
  const press = (key) => () => page.keyboard.press(key);
  const sortBy = (name) => () => page.getByRole('button', { name, exact: true }).click();

  await page.locator(FIRST_ROW).filter({ hasText: 'crowd' }).click();
  await time('changing folder', press('Enter'), STATUS, /^200,000 items/);
  for (const column of ['Size', 'Size', 'Type', 'Type', 'Modified', 'Name'])
    await time('sorting', sortBy(column), FIRST_ROW);
  await time('select-all', press('Control+a'), STATUS, /^200,000 of 200,000/);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+f');
  for (const key of '-1234') await time('filtering', press(key), STATUS, /match/);
  await time('filtering', press('Escape'), STATUS, /^200,000 items/);
  await time('changing folder', press('Backspace'), STATUS, /^1 of /);
  await page.keyboard.press('Escape');
  await time('switching the flat view', press('Control+b'), STATUS, /^1,000,000 files/);
  await time('switching the flat view', press('Control+b'), STATUS, /items/);
  await page.keyboard.press('Control+f');
  for (const key of '*7.*') await time('filtering', press(key), STATUS, /match/);
  await time('filtering', press('Escape'), STATUS, /items/);
  return times;
}

/** Scrolls in small steps and in leaps, and counts the frames in which the rows did not fill the view. */
function framesWithBlankRows(page) {
  return page.getByRole('grid').evaluate(async (scroller) => {
    let blank = 0;
    for (let frame = 0; frame < 300; frame++) {
      if (frame < 150) scroller.scrollTop += 400;
      else scroller.scrollTop = ((frame * 0.618) % 1) * scroller.scrollHeight;
      await new Promise(globalThis.requestAnimationFrame);
      const view = scroller.querySelector('[role=rowgroup]').getBoundingClientRect();
      const rows = [...scroller.querySelectorAll('[data-row]')].filter((row) => row.textContent);
      const covered = rows.reduce((height, row) => height + row.offsetHeight, 0);
      if (covered < view.height || rows[0].getBoundingClientRect().top > view.top) blank++;
    }
    return blank;
  });
}

/** Milliseconds from the click on Cancel until the window says so and the last file has been made. */
async function timeCancel(app, page, folder) {
  const freeFiles = () => statfsSync(folder).ffree;
  const before = freeFiles();
  await (await proposeExtractTo(app, page, folder)).click();
  while (before - freeFiles() < FILES_BEFORE_CANCEL) await setTimeout(50);

  let [fewest, clickedAt, lastMadeAt] = [Infinity, 0, 0];
  const watch = setInterval(() => {
    const free = freeFiles();
    if (free < fewest) [fewest, lastMadeAt] = [free, performance.now()];
  }, 5);
  await page.getByRole('button', { name: 'Cancel' }).focus();
  const cancel = () => ((clickedAt = performance.now()), page.keyboard.press('Enter'));
  const shown = await timeResponse(page, cancel, '.job-list', /Cancelling|^$/);
  await page.locator('.job').waitFor({ state: 'detached' });
  clearInterval(watch);
  return Math.max(shown, lastMadeAt - clickedAt);
}

export async function measureMillion(runs) {
  const archive = await zipOfEntries(ENTRIES);
  return withApp([], async ({ app, page }) => {
    await willPick(app, archive.path);
    const open = page.getByRole('button', { name: 'Open…' });
    await open.waitFor();
    const longestStall = await watchStalls(app);
    await open.click();
    await page.locator(FIRST_ROW).first().waitFor();
    await setTimeout(GLANCE_MS);

    const rounds = [];
    for (let round = 0; round < runs; round++) rounds.push(await browse(page));
    const responses = Object.keys(rounds[0]).map((kind) =>
      atMost(kind, median(rounds.map((times) => times[kind])), RESPONSE_MS, 'ms'),
    );
    await page.locator(FIRST_ROW).filter({ hasText: 'crowd' }).dblclick();
    await page.locator(STATUS).filter({ hasText: '200,000 items' }).waitFor();
    const blank = await framesWithBlankRows(page);
    const cancel = await withScratch(archive.bytes, (folder) => timeCancel(app, page, folder));
    return [
      ...responses,
      atMost('blank rows while scrolling', blank, 0, 'frames'),
      atMost('cancelling an extraction', cancel, 200, 'ms'),
      atMost('longest stall of the main process', await longestStall(), 100, 'ms'),
      atMost('peak memory of the main process', await megabytesOf(app, 'VmHWM'), 600, 'MB'),
    ];
  });
}
