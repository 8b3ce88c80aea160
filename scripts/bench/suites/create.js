import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { packageTree, photos } from '../data/trees.js';
import { raceJob } from '../jobs.js';
import { timeProcess, valise } from '../processes.js';
import { sevenZipAdd, tarWith } from '../tools.js';
import { verifyTree } from '../verify.js';

const SEVEN_ZIP = { '7-Zip `-mx3`': sevenZipAdd('-mx=3') };
const tarAnd = (compressor) => ({ [`tar with \`${compressor}\``]: [...tarWith(compressor), '-cf'] });

/** A peer is a command that takes the archive, then what goes in it. */
function job(name, makeFolder, extension, peers, { isOnDisk } = {}) {
  return {
    name,
    async run(runs) {
      const tree = await makeFolder();
      const archiveIn = (folder) => join(folder, `made.${extension}`);
      const contender = (command) => async (folder) => ({
        ...(await timeProcess([...command, archiveIn(folder), ...readdirSync(tree.path)], {
          cwd: tree.path,
        })),
        bytes: statSync(archiveIn(folder)).size,
      });
      const verify = (folder) => {
        const out = join(folder, 'out');
        mkdirSync(out);
        execFileSync('bsdtar', ['-xf', archiveIn(folder), '-C', out]);
        verifyTree(out, tree);
      };
      const contenders = Object.entries({ Valise: [...valise, 'create'], ...peers }).map(
        ([tool, command]) => [tool, contender(command)],
      );
      return raceJob(Object.fromEntries(contenders), { runs, verify, bytes: 2 * tree.bytes, isOnDisk });
    },
  };
}

export const createJobs = [
  job('Create zip, tree', packageTree, 'zip', SEVEN_ZIP),
  job('Create zip, photos', photos, 'zip', { '`zip -n .jpg`': ['zip', '-qr', '-n', '.jpg'] }),
  job('Create tar.gz', packageTree, 'tar.gz', tarAnd('pigz')),
  job('Create tar.zst', packageTree, 'tar.zst', tarAnd('zstd -T2')),
];

export const createJobsOnDisk = [
  job('Create zip, tree, on disk', packageTree, 'zip', SEVEN_ZIP, { isOnDisk: true }),
];
