import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { giveBack } from '../../../../../src/main/archive/io/chunk-pool';
import { collect } from '../../../../../src/main/archive/io/chunks';
import { throughWidePipe } from '../../../../../src/main/archive/io/wide-pipe';
import { seededBytes, writeTempFile } from '../../../../support/files';

const MIB = 1024 * 1024;
const contents = seededBytes(20 * MIB + 5, 1, 'noise');

function run(script: string, headStart = 0) {
  const args = ['-c', script, 'sh', writeTempFile('contents', contents)];
  return throughWidePipe((output) => spawn('sh', args, { stdio: ['ignore', output, 'ignore'] }), headStart);
}

test('chunks that are kept stay as they came', async () => {
  const { output } = run('head -c 10 "$1"; sleep 0.1; tail -c +11 "$1"');
  expect((await collect(output)).equals(contents)).toBe(true);
});

test('chunks that are given back are filled again', async () => {
  const memories = new Set();
  const copies = [];
  for await (const chunk of run('cat "$1"').output) {
    memories.add(chunk.buffer);
    copies.push(Buffer.from(chunk));
    giveBack(chunk);
  }
  expect(Buffer.concat(copies).equals(contents)).toBe(true);
  expect(memories.size).toBeLessThan(10);
});

test('with a head start, the writer ends before anything is asked for', async () => {
  const { child, output } = run('cat "$1"', 32 * MIB);
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect((await collect(output)).equals(contents)).toBe(true);
});

test('leaving early ends the writer', async () => {
  const { child, output } = run('exec cat "$1"');
  const exit = once(child, 'exit');
  await collect(output, 1);
  expect(await exit).toEqual([null, 'SIGPIPE']);
});

test('a child that cannot be started leaves no descriptor', () => {
  const before = readdirSync('/proc/self/fd');
  const refuse = () => {
    throw new Error('refused');
  };
  expect(() => throughWidePipe(refuse, 0)).toThrow('refused');
  expect(readdirSync('/proc/self/fd')).toEqual(before);
});
