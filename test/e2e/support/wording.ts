// What can go wrong with a screen in another language.
import type { Page } from '@playwright/test';

/** Runs in the page. A name, which is always in a `bdi`, and a file's contents are not the app's words. */
function ownTexts() {
  const NOT_OURS =
    'bdi, .cm-editor, .pdf-text, [data-cell], [dir=auto], [lang=en], script, style, .visually-hidden';
  const canvas = document.createElement('canvas').getContext('2d');
  const isCut = (text: Node) => {
    const range = document.createRange();
    range.selectNodeContents(text);
    const { left, right, width } = range.getBoundingClientRect();
    for (let box = text.parentElement; box && width > 0; box = box.parentElement) {
      const { overflowX, position, textOverflow } = getComputedStyle(box);
      const edges = box.getBoundingClientRect();
      const holds = overflowX !== 'visible' || box.matches('button, label, dialog');
      // Text that ends in an ellipsis may report only the part that shows.
      if (textOverflow === 'ellipsis' && box.scrollWidth > box.clientWidth) return true;
      if (holds && edges.width > 0 && (left < edges.left - 1 || right > edges.right + 1)) return true;
      if (position === 'fixed') break;
    }
    return false;
  };
  const texts: { text: string; isCut?: boolean }[] = [];
  for (const element of document.body.querySelectorAll<HTMLElement>('*')) {
    if (element.closest(NOT_OURS) || !element.checkVisibility()) continue;
    for (const name of ['aria-label', 'title']) texts.push({ text: element.getAttribute(name) ?? '' });
    for (const node of element.childNodes)
      if (node.nodeType === Node.TEXT_NODE) texts.push({ text: node.textContent, isCut: isCut(node) });
    // The text inside a field has no box of its own.
    const inside = element.selectedOptions?.[0]?.text ?? (element.value ? '' : element.placeholder);
    if (!inside) continue;
    const style = getComputedStyle(element);
    canvas.font = `${style.fontSize} ${style.fontFamily}`;
    const room = element.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight);
    texts.push({ text: inside, isCut: canvas.measureText(inside).width > room + 1 });
  }
  return texts;
}

/** The app's words that are cut off, or are still in English though `messages` has a translation. */
export async function wordingFaults(page: Page, messages: Record<string, string>) {
  const isEnglish = (text: string) =>
    /\b(the|of|and|to|is|not|files?)\b/.test(text.replace(/\S*[./]\S+/g, '')) ||
    (Object.hasOwn(messages, text) && !Object.values(messages).includes(text));
  return (await page.evaluate(ownTexts)).flatMap(({ text, isCut }) => [
    ...(isCut ? [`cut off: ${text}`] : []),
    ...(isEnglish(text) ? [`in English: ${text}`] : []),
  ]);
}
