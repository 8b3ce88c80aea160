// Adds a file to an archive in a process of its own, which the tests starve of disk or have killed.
import { problemOf } from '../../../../../src/main/archive/errors';
import { openArchive } from '../../../../../src/main/archive/open';
import { editArchive } from '../../../../../src/main/archive/edit/edit-archive';

const [path, input, dieWhen] = process.argv.slice(2);
const reach = (moment: string) => void (moment === dieWhen && process.kill(process.pid, 'SIGKILL'));

async function main() {
  const archive = await openArchive(path);
  try {
    await editArchive(
      archive,
      { kind: 'add', folder: '', inputs: [input], onConflict: () => 'replace' },
      { onProgress: () => reach('writing'), release: async () => reach('swapping') },
    );
    console.log('edited');
  } catch (error) {
    console.log(problemOf(error).code);
  }
  await archive.close();
}

void main();
