// Bundles the app, the command line and their workers into dist/.
import { build } from 'esbuild';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { cacheFile, compile } from '../bin/compile.cjs';
import { forNode, nodeEntryPoints } from './build/bundles.js';
import { copyPageAssets, forPage } from './build/page.js';
import { root } from './project.js';

rmSync(join(root, 'dist'), { recursive: true, force: true });
await Promise.all([build({ ...forNode, entryPoints: nodeEntryPoints }), build(forPage), copyPageAssets()]);

// Only compiled functions go into a code cache, so all are compiled at once.
setFlagsFromString('--no-lazy');
const commandLine = compile();
setFlagsFromString('--lazy');
writeFileSync(cacheFile, commandLine.createCachedData());
