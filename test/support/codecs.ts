import { afterAll, beforeAll, vi } from 'vitest';

export const CODEC_PATHS = ['native', 'portable'] as const;

/** Modules that a suite imports after this take the given path, as a library is looked for only once. */
export function useCodecs(path: (typeof CODEC_PATHS)[number]) {
  beforeAll(() => {
    vi.stubEnv('VALISE_PORTABLE_CODECS', path === 'portable' ? '1' : '');
    vi.resetModules();
  });
  afterAll(() => void vi.unstubAllEnvs());
}
