// Turns the docs for users into the app's Help, so that there is one text and it needs no network.
import { Marked } from 'marked';
import { cp, readFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { root } from '../project.js';

const SOURCES = [
  'docs/guide.md',
  'docs/formats.md',
  'docs/writing.md',
  'docs/desktop.md',
  'docs/languages.md',
  'docs/cli.md',
  'THIRD-PARTY-NOTICES.md',
];

const idOf = (file) => basename(file, '.md').toLowerCase();

/** As GitHub makes them, since the docs' links are written for it. */
const anchorOf = (title) =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

async function topicOf(source) {
  const topic = { id: idOf(source), title: '', sections: [] };
  const renderer = {
    heading({ tokens, text, depth }) {
      const [id, title] = [`${topic.id}/${anchorOf(text)}`, text.replaceAll('`', '')];
      if (depth === 1) topic.title = title;
      if (depth === 2) topic.sections.push({ id, title });
      return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>`;
    },
    link({ href, tokens }) {
      const [file, anchor] = href.split('#');
      const id = idOf(file || source);
      const text = this.parser.parseInline(tokens);
      // What is not in Help cannot be opened from it.
      if (!SOURCES.some((other) => idOf(other) === id)) return text;
      return `<a href="#${anchor ? `${id}/${anchor}` : id}">${text}</a>`;
    },
  };
  const html = new Marked({ renderer }).parse(await readFile(join(root, source), 'utf8'));
  return { ...topic, html: html.replaceAll('src="images/', 'src="guide/images/') };
}

export async function buildGuide(pageFolder) {
  await cp(join(root, 'docs/images'), join(pageFolder, 'guide/images'), { recursive: true });
  const topics = await Promise.all(SOURCES.map(topicOf));
  await writeFile(join(pageFolder, 'guide/topics.json'), JSON.stringify(topics));
}
