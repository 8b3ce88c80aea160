import { archiveOf } from '../data/archives.js';
import { largeFile, packageTree, photos } from '../data/trees.js';
import { raceJob } from '../jobs.js';
import {
  decryptWithValise,
  extractWithSevenZip,
  extractWithTar,
  extractWithValise,
  tarWith,
} from '../tools.js';
import { verifyTree } from '../verify.js';

const SEVEN_ZIP = { '7-Zip': extractWithSevenZip };
const ZIP_PEERS = { ...SEVEN_ZIP, bsdtar: extractWithTar(['bsdtar']) };
const DECRYPTERS = { Valise: decryptWithValise, ...SEVEN_ZIP };
const GNU_TAR = { 'GNU tar': extractWithTar(['tar']) };
const tarAnd = (decoder) => ({ [`tar with \`${decoder}\``]: extractWithTar(tarWith(decoder)) });

function job(name, makeFolder, extension, extractors, { isOnDisk } = {}) {
  return {
    name,
    async run(runs) {
      const archive = await archiveOf(makeFolder, extension);
      const contenders = Object.entries({ Valise: extractWithValise, ...extractors }).map(
        ([tool, extract]) => [tool, extract(archive.path)],
      );
      const verify = (folder) => verifyTree(folder, archive);
      return raceJob(Object.fromEntries(contenders), { runs, verify, bytes: archive.bytes, isOnDisk });
    },
  };
}

export const extractJobs = [
  job('Extract zip, tree', packageTree, 'zip', ZIP_PEERS),
  job('Extract zip, large file', largeFile, 'zip', ZIP_PEERS),
  job('Extract zip, photos', photos, 'zip', ZIP_PEERS),
  job('Extract zip with AES', packageTree, 'aes.zip', DECRYPTERS),
  job('Extract zip with ZipCrypto', packageTree, 'zipcrypto.zip', DECRYPTERS),
  job('Extract tar', packageTree, 'tar', GNU_TAR),
  job('Extract tar.gz', packageTree, 'tar.gz', tarAnd('igzip')),
  job('Extract tar.zst', packageTree, 'tar.zst', tarAnd('zstd')),
  job('Extract tar.xz', packageTree, 'tar.xz', tarAnd('xz -T2')),
  job('Extract tar.bz2', packageTree, 'tar.bz2', tarAnd('lbzip2')),
  job('Extract tar.lz4', packageTree, 'tar.lz4', tarAnd('lz4')),
  job('Extract 7z, level 3', packageTree, '7z', SEVEN_ZIP),
];

export const extractJobsOnDisk = [
  job('Extract zip, tree, to disk', packageTree, 'zip', ZIP_PEERS, { isOnDisk: true }),
  job('Extract zip, photos, to disk', photos, 'zip', ZIP_PEERS, { isOnDisk: true }),
  job('Extract tar.gz, to disk', packageTree, 'tar.gz', tarAnd('igzip'), { isOnDisk: true }),
];
