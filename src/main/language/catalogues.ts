// The translations as the build leaves them in dist/.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import type { Language } from '../../shared/language';
import type { Translation } from '../../shared/text/translate';
import { packageRoot } from '../archive/runtime';

const Messages = v.record(v.string(), v.string());

const read = (name: string): unknown =>
  JSON.parse(readFileSync(join(packageRoot(), 'dist', 'translations', `${name}.json`), 'utf8'));

export const readMessages = (language: Language): Translation['messages'] =>
  language === 'en' ? {} : v.parse(Messages, read(language));

/** The few messages that other programs show, by language. */
export const readDesktopMessages = (): Readonly<Record<string, Translation['messages']>> =>
  v.parse(v.record(v.string(), Messages), read('desktop'));
