// Finder shows Automator workflows under Quick Actions and Services, and they need no native code.
import { rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { signedLabel, systemText } from '../labels';
import type { Menu } from '../menu';
import { isMarked, onFile, refreshCache, writeMarked, type MenuFile } from '../menu-files';
import { shellWords } from '../quoting';
import { commandOf, verbs, type Launcher, type Verb } from '../verbs';
import { plist } from './plist';

const INFO = 'Contents/Info.plist';
const FINDER = 'com.apple.finder';
const INPUT_AS_ARGUMENTS = 1;

function info(verb: Verb): MenuFile {
  const service = {
    NSMenuItem: { default: signedLabel(systemText(), verb) },
    NSMessage: 'runWorkflowAsService',
    NSRequiredContext: { NSApplicationIdentifier: FINDER },
    // macOS does not know every archive as one, so extracting is offered for any file.
    NSSendFileTypes: [verb.takes === 'archives' ? 'public.data' : 'public.item'],
  };
  return { path: INFO, content: plist({ NSServices: [service] }) };
}

function workflow(launcher: Launcher, verb: Verb): MenuFile {
  const strings = { Container: 'List', Types: ['com.apple.cocoa.string'] };
  const action = {
    ActionBundlePath: '/System/Library/Automator/Run Shell Script.action',
    ActionName: 'Run Shell Script',
    BundleIdentifier: 'com.apple.RunShellScript',
    'Class Name': 'RunShellScriptAction',
    AMAccepts: strings,
    AMProvides: strings,
    ActionParameters: {
      // In the background, or the workflow would count as running until Valise quits.
      COMMAND_STRING: `${shellWords(commandOf(launcher, verb))} "$@" >/dev/null 2>&1 &`,
      inputMethod: INPUT_AS_ARGUMENTS,
      shell: '/bin/sh',
    },
  };
  const workflowMetaData = {
    serviceApplicationBundleID: FINDER,
    serviceInputTypeIdentifier: 'com.apple.Automator.fileSystemObject',
    serviceOutputTypeIdentifier: 'com.apple.Automator.nothing',
    workflowTypeIdentifier: 'com.apple.Automator.servicesMenu',
  };
  const content = plist({ AMDocumentVersion: '2', actions: [{ action }], connectors: {}, workflowMetaData });
  return { path: 'Contents/document.wflow', content };
}

const bundleOf = (verb: Verb): string => join(homedir(), 'Library', 'Services', `valise-${verb.id}.workflow`);
const isOwn = (verb: Verb): Promise<boolean> => isMarked(join(bundleOf(verb), INFO));
const refresh = (): Promise<void> => refreshCache('/System/Library/CoreServices/pbs', '-update');

export const finder: Menu = {
  name: 'Finder',
  isAdded: async () => (await Promise.all(verbs.map(isOwn))).includes(true),

  async add(launcher) {
    for (const verb of verbs) {
      for (const file of [info(verb), workflow(launcher, verb)]) {
        await writeMarked(join(bundleOf(verb), file.path), file);
      }
    }
    await refresh();
  },

  async remove() {
    for (const verb of verbs) {
      if (await isOwn(verb)) await onFile(bundleOf(verb), () => rm(bundleOf(verb), { recursive: true }));
    }
    await refresh();
  },
};
