const QUIET_MS = 700;

let gathering: { readonly paths: string[]; readonly timer: NodeJS.Timeout } | undefined;

/**
 * Explorer starts one process for each selected file. The first call yields the paths of all that
 * follow it closely, and those calls yield nothing.
 */
export function gatherSelection(paths: readonly string[]): Promise<readonly string[] | undefined> {
  if (gathering) {
    gathering.paths.push(...paths);
    gathering.timer.refresh();
    return Promise.resolve(undefined);
  }
  return new Promise((resolve) => {
    const gathered = [...paths];
    const timer = setTimeout(() => {
      gathering = undefined;
      resolve([...new Set(gathered)].sort());
    }, QUIET_MS);
    gathering = { paths: gathered, timer };
  });
}
