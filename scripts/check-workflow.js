// Checks the GitHub Actions workflow with actionlint: the one on the PATH, or else conda-forge's build.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isOnPath, main, root, run } from './project.js';

function findActionlint() {
  if (isOnPath('actionlint')) return 'actionlint';
  const prefix = join(root, 'node_modules/.cache/actionlint');
  const program = join(prefix, 'bin/actionlint');
  if (existsSync(program)) return program;
  if (!isOnPath('micromamba')) {
    throw new Error(
      'This check needs actionlint (https://github.com/rhysd/actionlint). Put it on the PATH, or micromamba to fetch it.',
    );
  }
  const fromCondaForge = ['--override-channels', '--channel', 'conda-forge'];
  run('micromamba', ['create', '--yes', '--quiet', '--prefix', prefix, ...fromCondaForge, 'actionlint']);
  return program;
}

await main(() => run(findActionlint(), ['.github/workflows/build.yml']));
