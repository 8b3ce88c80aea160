import { createHash } from 'node:crypto';
import type { Chunks } from '../io/chunks';

export async function sha256(chunks: Chunks, onBytes?: (count: number) => void): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) {
    hash.update(chunk);
    onBytes?.(chunk.length);
  }
  return hash.digest('hex');
}
