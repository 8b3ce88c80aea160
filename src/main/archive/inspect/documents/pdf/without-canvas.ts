// pdf.js is made to draw, and looks for the means as it loads. Reading text needs none of them.

/** Only the outlines of glyphs are ever multiplied by it. */
class IdleMatrix {
  scaleSelf(): this {
    return this;
  }

  translateSelf(): this {
    return this;
  }
}

Object.assign(globalThis, { DOMMatrix: IdleMatrix });
// It warns of the missing canvas before it can be told to keep quiet. This thread has nothing else to say.
console.warn = () => undefined;
