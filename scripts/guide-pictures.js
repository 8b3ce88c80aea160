// node scripts/guide-pictures.js: retakes the pictures of docs/guide.md from the built app.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { seededRandom } from './bench/data/text.js';
import { sevenZip } from './bench/processes.js';
import { withScratch } from './bench/race.js';
import { willPick, withApp } from './bench/window/drive.js';
import { main, root, run } from './project.js';

const PLACES = [
  'Dawn',
  'Dunes',
  'Fjord',
  'Foothills',
  'Glacier',
  'Highlands',
  'Lagoon',
  'Moor',
  'Ridge',
  'Valley',
];

const SERVER = `import { createServer } from 'node:http';
import { routes } from './routes.js';

const PORT = 8080;
const TIMEOUT = 30_000;

const server = createServer((request, response) => {
  const route = routes.get(request.url);
  route(request, response);
});

server.setTimeout(TIMEOUT);
server.listen(PORT);
`;

const LOG = `09:14:02 INFO  Listening on port 8080
09:14:40 INFO  GET /basket 200
09:15:11 WARN  Payment service is slow
09:15:41 ERROR Timeout after 30 s: POST /pay
09:15:42 INFO  Retrying POST /pay
09:15:44 INFO  POST /pay 200
09:20:09 ERROR Timeout after 30 s: GET /stock
09:20:10 INFO  GET /stock 200
`;

function landscape(seed) {
  const random = seededRandom(seed);
  const hue = seed * 47;
  const hills = [0, 1, 2, 3].map((depth) => {
    const peaks = Array.from({ length: 7 }, (_, at) => `${at * 100},${170 + depth * 50 + random() * 70}`);
    return `<polygon points="0,400 ${peaks.join(' ')} 600,400" fill="hsl(${hue + 30} 35% ${62 - depth * 13}%)"/>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="600" height="400" viewBox="0 0 600 400">
    <rect width="600" height="400" fill="hsl(${hue} 60% 82%)"/>
    <circle cx="${100 + random() * 400}" cy="110" r="42" fill="#fffbe8"/>${hills.join('')}</svg>`;
}

function pack(folder, name, files) {
  const cwd = join(folder, `${name}.files`);
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), contents);
  }
  run(sevenZip[0], ['a', '-bso0', '-bsp0', join(folder, name), ...Object.keys(files)], { cwd });
  return join(folder, name);
}

function makeArchives(folder) {
  const pictures = Object.fromEntries(
    PLACES.map((place, at) => [`pictures/${place}.svg`, landscape(at + 1)]),
  );
  const logs = readFileSync(pack(folder, 'logs.7z', { 'app/monday.log': LOG }));
  const both = { ...pictures, 'logs.7z': logs };
  const server = SERVER.replace('30_000', '60_000').replace(
    '  route(',
    '  if (!route) return response.writeHead(404).end();\n  route(',
  );
  return [
    pack(folder, 'backup.zip', {
      ...both,
      'shop/server.js': SERVER,
      'shop/settings.ini': 'timeout = 30\n',
      'shop/todo.txt': 'Find out why payments hit the timeout.\n',
    }),
    pack(folder, 'newer.7z', {
      ...both,
      'shop/server.js': server,
      'shop/settings.ini': 'timeout = 60\n',
      'shop/status.js': 'export const ok = true;\n',
    }),
  ];
}

const pictureAt = (name) => join(root, `docs/images/${name}.png`);

async function takePictures({ app, page }, newer) {
  const take = async (name, colorScheme = 'light') => {
    await page.emulateMedia({ colorScheme });
    await page.mouse.move(0, 0);
    await page.screenshot({ path: pictureAt(name) });
  };
  const choose = (id) =>
    app.evaluate(
      ({ BrowserWindow }, id) => BrowserWindow.getAllWindows()[0].shownMenu.getMenuItemById(id).click(),
      id,
    );
  const resize = (height) =>
    app.evaluate(
      ({ BrowserWindow }, height) => BrowserWindow.getAllWindows()[0].setContentSize(1100, height),
      height,
    );
  await resize(560);

  await page.getByRole('row', { name: 'pictures' }).dblclick();
  await page.getByRole('row', { name: 'Fjord' }).click();
  await choose('thumbnails');
  await choose('preview');
  await page.getByText('600 × 400').waitFor();
  await page.getByRole('option').last().locator('img').waitFor();
  await take('thumbnails', 'dark');

  await choose('search-contents');
  await page.getByLabel('Text to find').fill('timeout');
  await page.keyboard.press('Enter');
  await page.getByText('files searched').waitFor();
  await page.getByRole('option', { name: 'POST /pay' }).click();
  await page.locator('.code mark').waitFor();
  await take('search');

  await willPick(app, newer);
  await choose('compare-with-archive');
  await page.locator('.cm-changedLine .tok-keyword').first().waitFor();
  await take('compare');

  await page.keyboard.press('Escape');
  await resize(680);
  await choose('new-archive');
  // The dialog shows the path, so it is one that says nothing of whoever takes the picture.
  await willPick(app, '/usr/share/fonts');
  await page.getByRole('dialog').getByRole('button', { name: 'Add Folders…' }).click();
  await page
    .getByRole('dialog')
    .getByText(/\d files, /)
    .waitFor();
  await page.mouse.move(0, 0);
  await page.getByRole('dialog').screenshot({ path: pictureAt('create') });
}

await main(() =>
  withScratch(0, (folder) => {
    const [backup, newer] = makeArchives(join(folder, 'Downloads'));
    return withApp(['--force-device-scale-factor=1.5', backup], (running) => takePictures(running, newer));
  }),
);
