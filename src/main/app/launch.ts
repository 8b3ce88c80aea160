import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as v from 'valibot';

const MENU_ACTIONS = ['extract-here', 'extract-to', 'compress'] as const;

export const launchSchema = v.object({
  action: v.picklist(['open', ...MENU_ACTIONS]),
  paths: v.array(v.string()),
});

/** What one start of Valise was asked to do. Its paths are absolute. */
export type Launch = Readonly<v.InferOutput<typeof launchSchema>>;

function pathOf(argument: string, cwd: string): string {
  try {
    if (/^file:\//i.test(argument)) return fileURLToPath(argument);
  } catch {
    // Not a local URL. As a path it gets the usual "does not exist", which names it.
  }
  return resolve(cwd, argument);
}

/** Reads `[--ACTION] [--] PATH...`. Other switches before `--` are Chromium's. */
export function parseLaunch(args: readonly string[], cwd: string): Launch {
  const divider = args.includes('--') ? args.indexOf('--') : args.length;
  const leading = args.slice(0, divider);
  const named = [...leading.filter((argument) => !argument.startsWith('-')), ...args.slice(divider + 1)];
  const paths = [...new Set(named.filter(Boolean).map((argument) => pathOf(argument, cwd)))];
  const action = MENU_ACTIONS.find((name) => leading.includes(`--${name}`));
  return { action: action && paths.length > 0 ? action : 'open', paths };
}
