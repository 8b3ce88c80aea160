import { copyFileSync, readFileSync } from 'node:fs';
import { packTree } from '../../support/programs';
import type { ValiseWindow } from './window';

export const paneOf = (window: ValiseWindow) => window.page.getByRole('complementary', { name: 'Preview' });

export async function previewing(window: ValiseWindow, name: string) {
  await window.row(name).click();
  await window.press('Space');
  return paneOf(window);
}

/** Files that LibreOffice wrote, as a tree to pack. */
export const documents = (...names: string[]) =>
  Object.fromEntries(
    names.map((name) => [name, readFileSync(new URL(`../../fixtures/documents/${name}`, import.meta.url))]),
  );

/** `a.zip` is made as `a.cbz`, and `a.7z` as `a.cb7`. */
export function comic(name: string, tree, options?: string[]) {
  const packed = packTree(name, tree, options);
  const path = packed.replace(/\.(.)\w+$/, '.cb$1');
  copyFileSync(packed, path);
  return path;
}

export const clipboardOf = (window: ValiseWindow) =>
  window.app.evaluate(({ clipboard }) => clipboard.readText());
