import { cutPieces, suffixedPieces } from './piece-schemes';
import { endingOf, padded, type Scheme } from './scheme';

/** The `.zip` of a split zip comes after all `.z01`, `.z02` and so on. */
export const LAST = Number.MAX_SAFE_INTEGER;
const RAR_ROUNDS = 'rstuvwxy';
function rarParts(name: string): Scheme | undefined {
  const [, stem, word = '', digits = ''] = /^(.+)(\.part)(\d{1,5})\.(?:rar|exe|sfx)$/is.exec(name) ?? [];
  if (stem === undefined) return undefined;
  return {
    kind: 'rar',
    wholeName: `${stem}.rar`,
    numberOf(other) {
      const [, number, extension = ''] = endingOf(other, stem, /^\.part(\d{1,5})\.(rar|exe|sfx)$/i) ?? [];
      return number && (/rar/i.test(extension) || Number(number) === 1) ? Number(number) : undefined;
    },
    nameOf: (part) => `${stem}${word}${padded(part, digits.length)}.rar`,
    isPlainlyPart: Number(digits) > 1,
  };
}

function oldRarParts(name: string): Scheme | undefined {
  const [, stem] = /^(.+)\.(?:[r-y]\d\d|rar|exe)$/is.exec(name) ?? [];
  if (stem === undefined) return undefined;
  return {
    kind: 'rar',
    wholeName: `${stem}.rar`,
    numberOf(other) {
      const [ending, round, digits] = endingOf(other, stem, /^\.(?:([r-y])(\d\d)|rar|exe)$/i) ?? [];
      if (ending === undefined) return undefined;
      return round ? RAR_ROUNDS.indexOf(round.toLowerCase()) * 100 + Number(digits) + 2 : 1;
    },
    nameOf: (part) =>
      `${stem}.${part === 1 ? 'rar' : RAR_ROUNDS.charAt((part - 2) / 100) + padded((part - 2) % 100, 2)}`,
    isPlainlyPart: /\.r\d\d$/i.test(name),
  };
}

function zipParts(name: string): Scheme | undefined {
  const [, stem, digits] = /^(.+)\.(?:z(\d{2,4})|zip)$/is.exec(name) ?? [];
  if (stem === undefined) return undefined;
  return {
    kind: 'zip',
    wholeName: `${stem}.zip`,
    numberOf(other) {
      const [ending, number] = endingOf(other, stem, /^\.(?:z(\d{2,4})|zip)$/i) ?? [];
      return ending === undefined ? undefined : Number(number ?? LAST);
    },
    nameOf: (part) => `${stem}.${part === LAST ? 'zip' : `z${padded(part, 2)}`}`,
    isPlainlyPart: digits !== undefined,
  };
}

/** The scheme under which a name could be a part's. Nearly every name has one; its siblings decide. */
export const schemeOf = (name: string, siblings: readonly string[]): Scheme | undefined =>
  rarParts(name) ?? zipParts(name) ?? oldRarParts(name) ?? suffixedPieces(name) ?? cutPieces(name, siblings);
