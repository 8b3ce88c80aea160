import { readFile } from 'node:fs/promises';

const MENDS = [
  // It drops the soft hyphen that typesetting programs end a line with, so a divided word looks like two.
  [String.raw`|(\\p{Cf})$`, String.raw`|((?!\\xad)\\p{Cf})$`],
  // It turns right-to-left text round, and with it the letters of a ligature, which were in order already.
  [
    'const glyphUnicode = glyph.unicode;',
    String.raw`const glyphUnicode = /^[\u0621-\u06d3]{2,}$/.test(glyph.unicode) ? [...glyph.unicode].reverse().join("") : glyph.unicode;`,
  ],
];

/**
 * Mends what pdf.js loses of a page's text before any caller sees it. The page's copy is changed like
 * the search's, as a match is given by its place in that text.
 */
export const mendPdfText = {
  name: 'mend-pdf-text',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]pdf\.worker\.mjs$/ }, async ({ path }) => {
      let contents = await readFile(path, 'utf8');
      for (const [written, mended] of MENDS) {
        const pieces = contents.split(written);
        if (pieces.length !== 2) throw new Error(`pdf.js no longer has, exactly once: ${written}`);
        contents = pieces.join(mended);
      }
      return { contents };
    });
  },
};
