import { expect, it } from 'vitest';
import { renderMarkdown } from '../../../../../src/renderer/features/preview/workers/markdown';

const outline = (nodes) =>
  nodes?.map((node) => (typeof node === 'string' ? node : `${node.tag}(${outline(node.children)})`)).join('');
const marking = (text: string, word: string) =>
  outline(renderMarkdown(text, { from: text.lastIndexOf(word), to: text.lastIndexOf(word) + word.length }));

it.each([
  ['# A *b* `<c> &amp;`', 'h1(A em(b) code(<c> &amp;))'],
  ['AT&T &copy; &#38;amp; 1 < 2 \\*', 'p(AT&T © &amp; 1 < 2 *)'],
  ['- [x] a\n  1. b\n     c', 'ul(li(checkbox()aol(li(b\nc))))'],
  ['> a\n> b', 'blockquote(p(a\nb))'],
  ['a|b\n-|-\n1|2 \\| 3', 'table(tr(th(a)th(b))tr(td(1)td(2 | 3)))'],
  ['[a][1] ![b](c.png) <https://x.invalid>\n\n[1]: /d', 'p(link(a) image(b) link(https://x.invalid))'],
  ['---\ntitle: A\n---\nb', 'pre(title: A)p(b)'],
  ['Run <kbd>x</kbd> on <file>.<br>Done<!-- later -->', 'p(Run x on <file>.br()Done)'],
  ['<h1 align="center"><img alt="a > b" src=x>Name</h1><p>c &amp; d</p>', 'h1(image(a > b)Name)p(c & d)'],
  ['<script>\nrun()\n</script>\n\n<style>p {}</style>\n\na', 'p(a)'],
])('renders %j', (text, expected) => expect(outline(renderMarkdown(text))).toBe(expected));

it('marks the very match, and gives up on one in the markup', () => {
  const text = '# bird\n\nA [link](/albatross) and **bird** too\n\n```\nsome code\n```';
  expect(marking(text, 'bird')).toBe('h1(bird)p(A link(link) and strong(mark(bird)) too)pre(some code)');
  expect(marking(text, 'code')).toContain('pre(some mark(code))');
  for (const word of ['albatross', '# bird', '**']) expect(marking(text, word)).toBeUndefined();
});
