import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipOfEntries, zipOfOneFile } from '../data/huge-zips.js';
import { TEXT_KINDS } from '../data/text.js';
import { sevenZip, timeProcess, valise } from '../processes.js';
import { race } from '../race.js';
import { ratio, withinMemory } from '../results.js';
import { extractWithValise } from '../tools.js';
import { verifyTree } from '../verify.js';

const TENFOLD_TIME = 12;
/** Memory should not grow with the archive. The margin allows for the garbage collector's timing. */
const TENFOLD_MEMORY = 1.25;
const BLOCK_SIZE = 4096;
const ENTRY_NAME = new RegExp(`-\\d+\\.(${TEXT_KINDS.join('|')})$`, 'gm');

const listWith = (command, archive) => (folder) =>
  timeProcess([...command, archive.path], { stdout: join(folder, 'list') });

function verifyList(folder, { files }) {
  const listed = readFileSync(join(folder, 'list'), 'latin1').match(ENTRY_NAME) ?? [];
  if (new Set(listed).size !== files) throw new Error(`wrong output: ${listed.length} of ${files} names`);
}

/** Gives the summaries of the same work on an archive and on a tenth of it. */
async function raceTenfold(archive, tenth, contender, verify, runs) {
  const archives = { whole: archive, 'a tenth': tenth };
  const times = await race(
    { whole: contender(archive), 'a tenth': contender(tenth) },
    {
      runs,
      verify: (folder, name) => verify(folder, archives[name]),
      bytes: archive.bytes + archive.files * BLOCK_SIZE,
    },
  );
  return Object.values(times);
}

const extract = ({ path }) => extractWithValise(path);
const list = (archive) => listWith([...valise, 'list'], archive);

export default [
  {
    name: 'List zip, 500,000 entries',
    async run(runs) {
      const archive = await zipOfEntries(500_000);
      const contenders = { Valise: list(archive), '7-Zip': listWith([...sevenZip, 'l'], archive) };
      const times = await race(contenders, { runs, verify: (folder) => verifyList(folder, archive) });
      return [ratio(times.Valise, times['7-Zip'], 0.5)];
    },
  },
  {
    name: 'Ten times the entries: list 500,000',
    async run(runs) {
      const archives = [await zipOfEntries(500_000), await zipOfEntries(50_000)];
      return [ratio(...(await raceTenfold(...archives, list, verifyList, runs)), TENFOLD_TIME)];
    },
  },
  {
    name: 'Ten times the entries: extract 200,000',
    async run(runs) {
      const archives = [await zipOfEntries(200_000), await zipOfEntries(20_000)];
      return [ratio(...(await raceTenfold(...archives, extract, verifyTree, runs)), TENFOLD_TIME)];
    },
  },
  {
    name: 'Ten times the bytes: extract one 3 GB entry',
    async run(runs) {
      const archives = [await zipOfOneFile(3000), await zipOfOneFile(300)];
      const [whole, tenth] = await raceTenfold(...archives, extract, verifyTree, runs);
      return [
        ratio(whole, tenth, TENFOLD_TIME),
        ratio(whole, tenth, TENFOLD_MEMORY, 'peakBytes'),
        withinMemory(whole),
      ];
    },
  },
];
