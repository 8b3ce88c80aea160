// Checks the workflows that Finder would be given, and runs their scripts. Nothing here runs on macOS.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { finder } from '../../../../src/main/file-managers/macos/finder';
import { readTree, writeTree } from '../../../support/files';
import { run } from '../../../support/programs';
import { freshHome, HOSTILE, python, received, recorder } from './support';

const readPlist = (path: string) =>
  python('import plistlib\nprint(json.dumps(plistlib.load(open(sys.argv[1], "rb"))))', path);

test.each([
  ['extract-here', 'Extract here (Valise)', 'public.data'],
  ['extract-to', 'Extract to… (Valise)', 'public.data'],
  ['compress', 'Compress… (Valise)', 'public.item'],
])('%s is a Finder service that passes hostile paths unchanged', async (id, label, type) => {
  const contents = join(freshHome(), `Library/Services/valise-${id}.workflow/Contents`);
  await finder.add([recorder(HOSTILE)]);

  expect(readPlist(join(contents, 'Info.plist')).NSServices).toMatchObject([
    { NSMenuItem: { default: label }, NSMessage: 'runWorkflowAsService', NSSendFileTypes: [type] },
  ]);
  const { shell, inputMethod, COMMAND_STRING } = readPlist(join(contents, 'document.wflow')).actions[0].action
    .ActionParameters;
  expect(inputMethod).toBe(1);
  const paths = [`/${HOSTILE}.zip`, '-rf.zip'];
  const script = COMMAND_STRING.replace('>/dev/null', '');
  expect(received(run(shell, ['-c', script, '-', ...paths]))).toEqual([`--${id}`, '--', ...paths]);
});

test('removing leaves the user’s own services', async () => {
  const own = { 'Library/Services/Extract here.workflow/Contents/Info.plist': 'mine' };
  const home = writeTree(own, freshHome());
  await finder.add(['/valise']);
  await finder.add(['/valise']);
  expect(await finder.isAdded()).toBe(true);
  await finder.remove();
  expect(await finder.isAdded()).toBe(false);
  expect(readTree(home)).toEqual(own);
});
