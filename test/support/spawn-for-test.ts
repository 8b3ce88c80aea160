import { spawn, type SpawnOptions } from 'node:child_process';
import { onTestFinished } from 'vitest';

/** Starts a program that ends with the test at the latest, so that one failure causes no others. */
export function spawnForTest(program: string, args: string[], options: SpawnOptions = {}) {
  const child = spawn(program, args, options);
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}
