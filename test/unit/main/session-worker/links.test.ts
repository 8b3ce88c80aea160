import { expect, test } from 'vitest';
import { followLink } from '../../../../src/main/session-worker/links';
import { Tree } from '../../../../src/main/session-worker/tree';

const link = (path: string, target: string) => ({ path, type: 'symlink', readLink: async () => target });

test.each([
  ['b/file', 'a/b/file'],
  ['./b//file', 'a/b/file'],
  ['b/', 'a/b'],
  ['..', ''],
  ['../shortcut/file', 'a/b/file'],
  // As on a disk, ".." leaves the folder that a link led to.
  ['../shortcut/..', 'a'],
  ['../..', 'outside'],
  ['/a/b/file', 'outside'],
  ['C:\\a', 'outside'],
  ['absent', 'missing'],
  ['b/file/..', 'missing'],
  ['link', 'loop'],
])('a/link to %s ends at "%s"', async (target, expected) => {
  const tree = new Tree();
  for (const entry of [{ path: 'a/b/file', type: 'file' }, link('shortcut', 'a/b'), link('a/link', target)])
    tree.add(entry);
  const end = await followLink(tree, tree.find('a/link'), new AbortController().signal);
  expect(typeof end === 'number' ? tree.item(end).path : end).toBe(expected);
});
