import type { Problem } from '../../../shared/problem';
import { nameTags } from '../../../shared/text/name-tags';
import type { Entry } from '../archive';
import type { Sink } from '../reading/sink';
import { statsAt } from './conflicts';
import { FileWriter, type FileSpec } from './file-writer';
import { workPath, type WorkTree } from './work-tree';

/** Writes whatever a format can deliver of a damaged file. It resolves to whether that was anything. */
function writeWhatIsLeft(
  spec: FileSpec,
  request: (sink: Sink) => void,
  signal: AbortSignal,
): Promise<boolean> {
  return new Promise((resolve) => {
    let writer: FileWriter | undefined;
    let isSettled = false;
    const settle = (finish: () => void): void => {
      if (isSettled) return;
      isSettled = true;
      resolve(
        Promise.resolve()
          .then(finish)
          .then(() => writer !== undefined),
      );
    };
    const keep = (): void => settle(() => writer?.finish());
    request({
      takesUnverified: true,
      get closed() {
        return isSettled || signal.aborted;
      },
      write(chunk) {
        try {
          if (!isSettled && chunk.length > 0) (writer ??= new FileWriter(spec)).write(chunk);
        } catch (error) {
          settle(() => {
            writer?.discard();
            throw error;
          });
        }
      },
      end: keep,
      fail: keep,
    });
  });
}

/** Reads a file that failed once more, into a name that says so. It resolves to the notice for the report. */
export async function keepDamagedFile(
  entry: Entry,
  request: (sink: Sink) => void,
  { tree, partPath, signal }: { tree: WorkTree; partPath: string; signal: AbortSignal },
): Promise<Problem> {
  const { mode = 0o666, modified, path } = entry;
  // Free the file's own name, unless an earlier copy of the file is on disk under it.
  const own = tree.locationOf(entry);
  if (own && !statsAt(workPath(own))) tree.release(own);
  const location = tree.claim(entry, nameTags.damaged);
  // A damaged program must not run by accident.
  const spec = { path: workPath(location), partPath, mode: (mode & 0o666) | 0o400, modified };
  const isKept = await writeWhatIsLeft(spec, request, signal);
  return isKept ? { code: 'damaged-kept', path, detail: location.name } : { code: 'nothing-left', path };
}
