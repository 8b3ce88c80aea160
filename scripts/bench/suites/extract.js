import { archiveOf, largeFiles, manyFiles } from '../data/trees.js';
import { extractWithBsdtar, extractWithSevenZip, extractWithValise } from '../extractors.js';
import { race } from '../race.js';
import { ratio, withinMemory } from '../results.js';
import { verifyTree } from '../verify.js';

const TREES = { '20,000 files': manyFiles, '8 large files': largeFiles };
const EXTRACTORS = { Valise: extractWithValise, '7-Zip': extractWithSevenZip, bsdtar: extractWithBsdtar };

function row(extension, treeName, peers, judge) {
  return {
    name: `Extract ${extension}, ${treeName}`,
    async run(runs) {
      const archive = await archiveOf(TREES[treeName], extension);
      const contenders = ['Valise', ...peers].map((name) => [name, EXTRACTORS[name](archive.path)]);
      const verify = (folder) => verifyTree(folder, archive);
      const times = await race(Object.fromEntries(contenders), { runs, verify, bytes: archive.bytes });
      return [...judge(times.Valise, ...peers.map((name) => times[name])), withinMemory(times.Valise)];
    },
  };
}

const zipRow = (treeName, limit) =>
  row('zip', treeName, ['7-Zip', 'bsdtar'], (ours, sevenZip, bsdtar) => [
    ratio(ours, sevenZip, limit),
    ratio(ours, bsdtar, 1),
  ]);

const gzipRow = (treeName, limit) =>
  row('tar.gz', treeName, ['bsdtar'], (ours, bsdtar) => [ratio(ours, bsdtar, limit)]);

const solidRow = (extension) =>
  row(extension, '20,000 files', ['7-Zip', 'bsdtar'], (ours, sevenZip, bsdtar) => [
    ratio(ours, sevenZip.seconds < bsdtar.seconds ? sevenZip : bsdtar, 1.15),
  ]);

export default [
  zipRow('20,000 files', 0.65),
  zipRow('8 large files', 0.6),
  gzipRow('20,000 files', 0.9),
  gzipRow('8 large files', 1.05),
  ...['7z', 'fast.7z', 'tar.xz', 'tar.zst'].map(solidRow),
];
