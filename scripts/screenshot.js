// node scripts/screenshot.js: retakes docs/images/window.png from the built app.
import { mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { TextMaker } from './bench/data/text.js';
import { sevenZip } from './bench/processes.js';
import { withScratch } from './bench/race.js';
import { withApp } from './bench/window/drive.js';
import { main, root, run } from './project.js';

const NEWEST = Date.UTC(2026, 2, 18, 15, 42);
const BETWEEN_FILES_MS = 29.3 * 60 * 60 * 1000;

const asset = (name) => readFileSync(join(root, 'assets', name));

function sampleFiles() {
  const maker = new TextMaker(1);
  const text = (kilobytes, kind = 'txt') => maker.text(kind, Math.round(kilobytes * 1000));
  const noise = (kilobytes) => Uint8Array.from({ length: kilobytes * 1000 }, () => maker.random() * 256);
  return {
    'Artwork/App icon.png': asset('icon.png'),
    'Artwork/App icon.svg': asset('icon.svg'),
    'Artwork/Brand guidelines.pdf': noise(3420),
    'Artwork/Colours.css': text(2.1, 'js'),
    'Artwork/Fonts.7z': noise(884),
    'Artwork/Jingle.flac': noise(2630),
    'Artwork/Poster 2.jpg': noise(1915),
    'Artwork/Poster 10.jpg': noise(2208),
    'Artwork/Print orders.csv': text(48.6, 'csv'),
    'Artwork/Read me.md': text(3.4),
    'Artwork/Teaser.mp4': noise(14_760),
    'Artwork/Drafts/Sketch 1.png': noise(640),
    'Artwork/Photos/Studio/Front.jpg': noise(5120),
    'Artwork/Photos/Street/Corner.jpg': noise(4380),
    'Contracts/Printer.pdf': noise(212),
    'Press kit/Release.txt': text(6),
    'Website/Pages/index.html': text(14),
    'Website/Scripts/menu.js': text(9, 'js'),
  };
}

function makeArchive(folder) {
  const source = join(folder, 'source');
  const files = Object.entries(sampleFiles());
  files.forEach(([name, contents], at) => {
    const path = join(source, name);
    const modified = new Date(NEWEST - ((at * 7) % files.length) * BETWEEN_FILES_MS);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
    utimesSync(path, modified, modified);
  });
  const archive = join(folder, 'Spring launch.zip');
  run(sevenZip[0], ['a', '-bso0', '-bsp0', archive, ...files.map(([name]) => name)], { cwd: source });
  return archive;
}

await main(() =>
  withScratch(0, (folder) =>
    withApp(
      ['--force-device-scale-factor=1.5', makeArchive(join(folder, 'Downloads'))],
      async ({ app, page }) => {
        await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setContentSize(1220, 600));
        await page.emulateMedia({ colorScheme: 'light' });
        await page.getByRole('row', { name: 'Artwork' }).dblclick();
        await page.getByRole('treeitem', { name: 'Artwork' }).dblclick();
        await page.getByRole('row', { name: 'App icon.png' }).click();
        await page.getByRole('button', { name: 'Preview', exact: true }).click();
        await page.locator('main img').evaluate((image) => image.decode());
        await page.mouse.move(0, 0);
        await page.screenshot({ path: join(root, 'docs/images/window.png') });
      },
    ),
  ),
);
