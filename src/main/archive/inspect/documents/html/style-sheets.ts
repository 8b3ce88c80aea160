import type { Element } from '../tree';

/** The little of CSS that changes what is read, or how it is stressed. */
export interface Look {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly hidden?: boolean;
  readonly block?: boolean;
}

/** By selector. Only a class, with or without its element's name, is ever looked up. */
export type StyleSheet = ReadonlyMap<string, Look>;

function lookOf(declarations: string): Look {
  const values = new Map(
    declarations.split(';').map((declaration) => {
      const [property = '', value = ''] = declaration.toLowerCase().split(/[:!]/);
      return [property.trim(), value.trim()];
    }),
  );
  const [weight, slant, display] = ['font-weight', 'font-style', 'display'].map((name) => values.get(name));
  return {
    ...(weight && { bold: weight.startsWith('bold') || Number(weight) >= 600 }),
    ...(slant && { italic: slant !== 'normal' }),
    ...(display && { hidden: display === 'none', block: display === 'block' }),
  };
}

export function parseStyleSheet(css: string): StyleSheet {
  const looks = new Map<string, Look>();
  // Rules inside @media and the like are for some devices only, and are passed over.
  let [depth, selectors, text] = [0, '', ''];
  for (const token of css.replace(/\/\*.*?(?:\*\/|$)/gs, '').split(/([{}])/)) {
    if (token === '{' && depth++ === 0) selectors = text.slice(text.lastIndexOf(';') + 1);
    else if (token === '}' && depth > 0 && --depth === 0) {
      for (const selector of selectors.split(',').map((selector) => selector.trim()))
        looks.set(selector, { ...looks.get(selector), ...lookOf(text) });
    }
    text = token;
  }
  return looks;
}

export function lookOfElement({ name, attributes }: Element, sheets: readonly StyleSheet[]): Look {
  const classes = attributes.class?.split(/\s+/) ?? [];
  const selectors = [...classes.map((each) => `.${each}`), ...classes.map((each) => `${name}.${each}`)];
  const looks = selectors.flatMap((selector) => sheets.flatMap((sheet) => sheet.get(selector) ?? []));
  if (attributes.style) looks.push(lookOf(attributes.style));
  return looks.reduce((all, look) => ({ ...all, ...look }), {});
}
