// npm test                       the unit and window tests
// npm test -- PART [ARGUMENT...] one of unit, e2e, desktop, wayland and windows; the arguments go to vitest or Playwright
import { withDisplay } from './display.js';
import { electronCache, ensureElectron, warnIfFallback } from './electron.js';
import { main, runScript } from './project.js';
import {
  ensurePackages,
  forArchives,
  forDesktop,
  forDisplay,
  forElectron,
  forWayland,
} from './system-packages.js';
import { ensureWine } from './wine/wine.js';

function playwright(folder, args) {
  // Playwright runs what matches any filter, so the folder is one only when no file is named.
  const filters = args[0]?.startsWith('-') === false ? [] : [folder];
  runScript('node_modules/@playwright/test/cli.js', ['test', ...filters, ...args]);
}

const vitest = (args) => runScript('node_modules/vitest/vitest.mjs', ['run', ...args]);

const parts = {
  unit: vitest,
  e2e: (args) => playwright('test/e2e/', args),
  // These install the .deb on this system, so they need root and run only when asked for.
  desktop: (args) => playwright('test/install/', args),
  wayland(args) {
    ensurePackages(forWayland);
    playwright('test/wayland/', args);
  },
  windows(args) {
    ensureWine();
    vitest(['--config', 'test/windows/vitest.config.ts', ...args]);
  },
};

await main(async () => {
  const [part, ...args] = process.argv.slice(2);
  if (part && !Object.hasOwn(parts, part)) {
    throw new Error(`There is no part "${part}". Choose one of: ${Object.keys(parts).join(', ')}.`);
  }

  ensurePackages(forElectron, forDisplay, forArchives, forDesktop);
  warnIfFallback(await ensureElectron());
  // Tests give the app a home folder of its own, where it must not fetch Electron again.
  process.env.VALISE_ELECTRON_CACHE = electronCache;
  runScript('scripts/build.js');
  await withDisplay(() => {
    for (const name of part ? [part] : ['unit', 'e2e']) parts[name](args);
  });
});
