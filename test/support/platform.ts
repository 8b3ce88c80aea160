import { onTestFinished } from 'vitest';

/** Takes the code under test down another system's branches, until the test ends. */
export function pretendPlatform(value: NodeJS.Platform) {
  const real = process.platform;
  Object.defineProperty(process, 'platform', { value });
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: real }));
}
