// Adds a file to an archive in a process of its own, which is killed at a chosen moment.
import { openArchive } from '../../../../../src/main/archive/open';
import { editArchive } from '../../../../../src/main/archive/edit/edit-archive';

const [path, input, dieWhen] = process.argv.slice(2);
const reach = (moment: string) => void (moment === dieWhen && process.kill(process.pid, 'SIGKILL'));

async function main() {
  const archive = await openArchive(path);
  await editArchive(
    archive,
    { kind: 'add', folder: '', inputs: [input], onConflict: () => 'replace' },
    { onProgress: () => reach('writing'), release: async () => reach('swapping') },
  );
}

void main();
