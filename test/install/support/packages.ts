import { join } from 'node:path';
import { root } from '../../../scripts/project.js';
import { run } from '../../support/programs';

let output: string | undefined;

/** `npm run dist` makes both, once for all the tests. */
export function builtPackage(type: 'deb' | 'rpm') {
  output ??= run('npm', ['run', 'dist'], { cwd: root }).toString();
  return join(root, output.match(new RegExp(`release/\\S+\\.${type}`))[0]);
}
