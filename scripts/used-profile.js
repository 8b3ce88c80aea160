import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Makes a settings folder look used, so that tests, benchmarks and pictures show no first-launch offer. */
export function markAsUsed(settingsFolder) {
  mkdirSync(settingsFolder, { recursive: true });
  writeFileSync(join(settingsFolder, 'offers.json'), JSON.stringify({ version: 1, menus: true }));
  return settingsFolder;
}
