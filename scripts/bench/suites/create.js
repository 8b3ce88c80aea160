import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from '../data/cache.js';
import { TEXT_KINDS, TextMaker } from '../data/text.js';
import { manyFiles } from '../data/trees.js';
import { timeProcess, valise } from '../processes.js';
import { race } from '../race.js';
import { atMost, ratio, withinMemory } from '../results.js';
import { fingerprintOf, verifyTree } from '../verify.js';

const CORES = 2;
const PIECE_SIZE = 20e6;

/** One text file of 300 MB. */
const oneLargeFile = () =>
  cached('one-large', (root) => {
    mkdirSync(root);
    const maker = new TextMaker(1);
    for (let piece = 0; piece < 15; piece++) {
      const text = maker.text(TEXT_KINDS[piece % TEXT_KINDS.length], PIECE_SIZE);
      writeFileSync(join(root, 'large.txt'), text, { flag: 'a' });
    }
    return fingerprintOf(root);
  });

const PEERS = { zip: ['zip -r', 'zip', '-qr'], 'tar.gz': ['tar czf', 'tar', 'czf'] };

function row(extension, treeName, makeTree, judge) {
  return {
    name: `Create ${extension}, ${treeName}`,
    async run(runs) {
      const tree = await makeTree();
      const [peerName, ...peer] = PEERS[extension];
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
      const contenders = { Valise: contender([...valise, 'create']), [peerName]: contender(peer) };
      const { Valise: ours, [peerName]: theirs } = await race(contenders, {
        runs,
        verify,
        bytes: 2 * tree.bytes,
      });
      return [
        ratio(ours, theirs, 0.7),
        ratio(ours, theirs, 1.03, 'bytes'),
        ...judge(ours),
        withinMemory(ours),
      ];
    },
  };
}

/** Reading the result back cannot be shared among cores, so some idleness is expected. */
const usesEveryCore = ({ cpuSeconds, seconds }) => [
  atMost('idle share of the cores', 100 * (1 - cpuSeconds / seconds / CORES), 25, '%'),
];

export default [
  row('zip', '20,000 files', manyFiles, () => []),
  row('zip', 'one large file', oneLargeFile, usesEveryCore),
  row('tar.gz', 'one large file', oneLargeFile, usesEveryCore),
];
