import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';

/** Descriptors and processes may end between being listed and being read. */
function readEach(paths, read) {
  return paths.flatMap((path) => {
    try {
      return read(path);
    } catch {
      return [];
    }
  });
}

const within = (folder) => readdirSync(folder).map((name) => join(folder, name));

/** Where the main process's descriptors lead. */
export async function descriptorsOf(app) {
  return readEach(within(`/proc/${await app.evaluate(() => process.pid)}/fd`), (link) => readlinkSync(link));
}

/** What the app, driven by Playwright on Linux, holds for open archives. `cache` is its XDG_CACHE_HOME. */
export async function heldBy(app, cache) {
  const { pid, workers } = await app.evaluate(() => ({
    pid: process.pid,
    workers: process.report.getReport().workers.length,
  }));
  const files = await descriptorsOf(app);
  const children = readEach(within('/proc'), (folder) => readFileSync(join(folder, 'stat'), 'utf8'));
  const scratch = join(cache, 'valise');
  return {
    archives: files.filter(
      (file) => /\.(zip|7z|tar\.\w+)( \(deleted\))?$/.test(file) || file.startsWith(scratch),
    ).length,
    workers,
    decoders: children.filter((stat) => new RegExp(`\\(7zz\\w*\\) \\w ${pid} `).test(stat)).length,
    temporary: existsSync(scratch) ? readdirSync(scratch).length : 0,
  };
}
