import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { archiveOf } from '../data/archives.js';
import { textFiles } from '../data/trees.js';
import { sevenZip, timeProcess, valise } from '../processes.js';
import { race } from '../race.js';
import { ratio, withinMemory } from '../results.js';

// About 70 lines of the logs have it.
const PHRASE = 'request=abc';
const FOUND = 'found.txt';
const EXTRACT_AND_GREP = '"$0" x -bso0 "$1" -otree && cd tree && grep -rnF -e "$2" -- *';

export default [
  {
    name: 'Search zip, 20,000 files',
    async run(runs) {
      const archive = await archiveOf(textFiles, 'zip');
      const into = (folder) => ({ cwd: folder, stdout: join(folder, FOUND) });
      let agreed;
      const verify = (folder, name) => {
        const lines = readFileSync(join(folder, FOUND), 'utf8').split('\n').sort().join('\n');
        if (lines !== (agreed ??= lines)) throw new Error(`${name} found other lines than its rival.`);
      };
      const { Valise, '7-Zip and grep': peer } = await race(
        {
          Valise: (folder) => timeProcess([...valise, 'search', PHRASE, archive.path], into(folder)),
          '7-Zip and grep': (folder) =>
            timeProcess(['sh', '-c', EXTRACT_AND_GREP, ...sevenZip, archive.path, PHRASE], into(folder)),
        },
        { runs, verify, bytes: archive.bytes },
      );
      return [ratio(Valise, peer, 0.5), withinMemory(Valise)];
    },
  },
];
