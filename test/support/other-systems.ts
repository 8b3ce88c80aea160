/** Test files that say in their name, as `a.linux.test.ts` does, that they need another system. */
export function forOtherSystems(platform = process.platform) {
  const lacking = [...(platform === 'linux' ? [] : ['linux']), ...(platform === 'win32' ? ['unix'] : [])];
  return lacking.map((system) => `**/*.${system}.{test,spec}.ts`);
}
