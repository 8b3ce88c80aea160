import { closeSync, openSync, readSync } from 'node:fs';
import { deflateInto } from '../../../codecs/deflate';
import type { DiskPath } from '../../../create/items';

const SAMPLE_SIZE = 16 * 1024;
const MAX_SAMPLES = 64;
/** Below this, trying the whole costs little more than sampling it. */
const WORTH_SAMPLING = 16 * SAMPLE_SIZE;
const WORTHWHILE_RATIO = 0.97;
/** A sample is worth deflating if the result fits here. */
const SHRUNK = Buffer.allocUnsafe(Math.floor(SAMPLE_SIZE * WORTHWHILE_RATIO));

function anySampleShrinks(size: number, sampleAt: (position: number) => Uint8Array): boolean {
  if (size < WORTH_SAMPLING) return true;
  const count = Math.min(MAX_SAMPLES, 3 + Math.floor(size / WORTH_SAMPLING / 2));
  for (let index = 0; index < count; index++) {
    const sample = sampleAt(Math.floor(((size - SAMPLE_SIZE) * index) / (count - 1)));
    if (deflateInto(sample, SHRUNK, 1) !== undefined) return true;
  }
  return false;
}

/** Detects incompressible data from evenly spaced samples, which is far quicker than deflating it all. */
export function mayCompress(bytes: Uint8Array): boolean {
  return anySampleShrinks(bytes.length, (position) => bytes.subarray(position, position + SAMPLE_SIZE));
}

export function fileMayCompress(file: DiskPath, size: number): boolean {
  const descriptor = openSync(file, 'r');
  const sample = Buffer.allocUnsafe(SAMPLE_SIZE);
  try {
    return anySampleShrinks(size, (position) =>
      sample.subarray(0, readSync(descriptor, sample, { position })),
    );
  } finally {
    closeSync(descriptor);
  }
}
