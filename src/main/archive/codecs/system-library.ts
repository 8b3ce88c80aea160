import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Koffi from 'koffi';
import { packageRoot } from '../runtime';

/** The name under which each system has a library, if it does. */
type LibraryNames = Partial<Record<NodeJS.Platform, string>>;

/** The bindings lay out C structures as these do. */
const PROCESSORS: readonly string[] = ['x64', 'arm64'];

let loaded: typeof Koffi | undefined;

function koffi(): typeof Koffi {
  if (loaded) return loaded;
  const load: (name: string) => typeof Koffi = createRequire(join(packageRoot(), 'package.json'));
  try {
    // The package takes five times as long to find its addon as that takes to load, on every thread.
    const { platform, arch } = process;
    return (loaded = load(
      join(packageRoot(), `node_modules/@koromix/koffi-${platform}-${arch}/${platform}_${arch}/koffi.node`),
    ));
  } catch {
    return (loaded = load('koffi'));
  }
}

/**
 * Binds one of the system's own libraries at its first use. The result is undefined where the library
 * is missing or too old, or VALISE_PORTABLE_CODECS is set, and the caller then takes its portable path.
 */
export function systemLibrary<Bindings>(
  names: LibraryNames,
  bind: (library: Koffi.LibraryHandle) => Bindings,
): () => Bindings | undefined {
  function load(): Bindings | undefined {
    const name = names[process.platform];
    if (!name || !PROCESSORS.includes(process.arch) || process.env.VALISE_PORTABLE_CODECS) return undefined;
    try {
      return bind(koffi().load(name));
    } catch {
      return undefined;
    }
  }
  let tried: { readonly bindings: Bindings | undefined } | undefined;
  return () => (tried ??= { bindings: load() }).bindings;
}

/** Where bytes lie in memory, for a C structure. The address does not keep them alive. */
export const addressOf = (bytes: Uint8Array): bigint => koffi().address(bytes);

/** Runs a C function on Node's thread pool. */
export function offThread<Call extends (...args: never[]) => unknown>(
  call: Koffi.KoffiFunc<Call>,
  ...args: Parameters<Call>
): Promise<ReturnType<Call>> {
  return new Promise((resolve, reject) => {
    call.async(...args, (error: Error | null, result: ReturnType<Call>) => {
      // Naming the arguments here keeps their memory alive for as long as the call runs.
      args.length = 0;
      if (error) reject(error);
      else resolve(result);
    });
  });
}
