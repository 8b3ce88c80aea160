import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './project.js';

/** Unpacks an npm package that is too large to be a dependency into the empty folder `work`. */
export function fetchPackage({ name, sha512 }, work) {
  const options = { cwd: work, stdio: ['ignore', 'ignore', 'inherit'] };
  run('npm', ['pack', name, '--loglevel=error', '--pack-destination', work], options);
  const [tarball] = readdirSync(work);
  const checksum = createHash('sha512').update(readFileSync(join(work, tarball)));
  if (checksum.digest('base64') !== sha512) {
    throw new Error(`${name} does not have the expected checksum, so it was not used.`);
  }
  run('tar', ['-xzf', tarball], options);
  return join(work, 'package');
}
