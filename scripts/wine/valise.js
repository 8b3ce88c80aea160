// node scripts/wine/valise.js ARGUMENT...    the built command line as a Windows program, under Wine
import { buffer } from 'node:stream/consumers';
import { startInWine, valiseArguments, windowsNode } from './wine.js';

const args = process.argv.slice(2);
const input = args.includes('--password-stdin') ? await buffer(process.stdin) : '';
const { child, ended } = startInWine(windowsNode, valiseArguments(args), { input });
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));

const { status, stdout, stderr } = await ended;
process.stdout.write(stdout);
process.stderr.write(stderr);
process.exitCode = status ?? 1;
