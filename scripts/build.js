// Bundles the app, the command line and their workers into dist/.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { forNode, nodeEntryPoints } from './build/bundles.js';
import { copyPageAssets, forPage } from './build/page.js';
import { root } from './project.js';

rmSync(join(root, 'dist'), { recursive: true, force: true });
await Promise.all([build({ ...forNode, entryPoints: nodeEntryPoints }), build(forPage), copyPageAssets()]);

// A single character beyond Latin-1 would make V8 keep the whole script in two bytes a character.
const commandLine = join(root, 'dist/cli.cjs');
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync(commandLine, readFileSync(commandLine, 'utf8').replace(/[\x80-\uffff]/g, escaped));

execFileSync(process.execPath, [join(root, 'scripts/build/code-cache.js')], {
  stdio: ['ignore', 'ignore', 'inherit'],
});
