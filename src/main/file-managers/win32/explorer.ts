import { join } from 'node:path';
import { packageRoot } from '../../archive/runtime';
import { systemText } from '../labels';
import type { Menu } from '../menu';
import { exportKeys, hasKey, HIVE, importBlocks } from './reg-file';
import { CLASSES, containerPaths, PROG_ID_KEY, registryKeys, type RegistryKey } from './registry';

const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
const valueName = (name: string): string => (name === '' ? '@' : quote(name));

function addition({ path, values }: RegistryKey): string[] {
  const lines = Object.entries(values).map(([name, value]) => `${valueName(name)}=${quote(value)}`);
  return [`[${HIVE}\\${path}]`, ...lines];
}

function removal({ path, values, shared }: RegistryKey): string[] {
  if (!shared) return [`[-${HIVE}\\${path}]`];
  return [`[${HIVE}\\${path}]`, ...Object.keys(values).map((name) => `${valueName(name)}=-`)];
}

/** reg.exe cannot delete a key on condition that it is empty, so the keys are read first. */
async function removeEmpty(deepestFirst: readonly string[]): Promise<void> {
  const hasValues = await exportKeys(CLASSES);
  const empty: string[] = [];
  for (const path of deepestFirst) {
    const key = path.toLowerCase();
    if (hasValues.get(key) !== false || [...hasValues.keys()].some((other) => other.startsWith(`${key}\\`)))
      continue;
    hasValues.delete(key);
    empty.push(path);
  }
  await importBlocks(empty.map((path) => [`[-${HIVE}\\${path}]`]));
}

const icon = (): string => join(packageRoot(), 'assets', 'icon.ico');

export const explorer: Menu = {
  name: 'Explorer',
  isAdded: () => hasKey(PROG_ID_KEY),
  add: (launcher) => importBlocks(registryKeys(launcher, icon(), systemText()).map(addition)),
  async remove() {
    const keys = registryKeys([], icon(), systemText());
    await importBlocks(keys.map(removal));
    await removeEmpty(containerPaths(keys));
  },
};
