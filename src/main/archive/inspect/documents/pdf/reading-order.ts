/** A piece of text that pdf.js found drawn in one go. */
export interface TextItem {
  readonly str: string;
  readonly hasEOL: boolean;
  readonly transform: readonly unknown[];
  readonly width: number;
  readonly height: number;
  readonly dir: string;
}

/** An item with its place among the page's, or a space that only the distance between two of them shows. */
export interface Piece {
  readonly index: number;
  readonly item: TextItem;
}

/** The least gap between two words, as a share of their height. */
const WORD_GAP = 0.12;

const leftOf = ({ item }: Piece): number => Number(item.transform[4]);
const angleOf = ({ transform }: TextItem): number => Math.atan2(Number(transform[1]), Number(transform[0]));
const isUpright = ({ transform, dir }: TextItem): boolean => transform[1] === 0 && dir !== 'ttb';
const hasText = ({ item }: Piece): boolean => item.str.trim() !== '';
const isRightToLeft = ({ item }: Piece): boolean => item.dir === 'rtl';
const isLeftToRight = (piece: Piece): boolean =>
  !isRightToLeft(piece) && /[\p{L}\p{N}]/u.test(piece.item.str);

/** pdf.js marks the ends of lines, except where text turns, and between the forms that a page is made of. */
function isOnOtherLine(before: TextItem, item: TextItem): boolean {
  if (Math.cos(angleOf(item) - angleOf(before)) < Math.SQRT1_2) return true;
  const rise = Math.abs(Number(item.transform[5]) - Number(before.transform[5]));
  return isUpright(before) && isUpright(item) && rise > Math.max(before.height, item.height);
}

function withSpaces(pieces: readonly Piece[]): Piece[] {
  return pieces.flatMap((piece, at) => {
    const next = pieces[at + 1];
    if (!next) return [piece];
    const gap = Math.max(
      leftOf(next) - leftOf(piece) - piece.item.width,
      leftOf(piece) - leftOf(next) - next.item.width,
    );
    return gap > piece.item.height * WORD_GAP
      ? [piece, { ...piece, item: { ...piece.item, str: ' ' } }]
      : [piece];
  });
}

/** Programs draw the pieces of a line with Arabic or Hebrew in any order, so their places must decide. */
function inReadingOrder(line: Piece[]): Piece[] {
  if (!line.some(isRightToLeft) || !line.every(({ item }) => isUpright(item))) return line;
  const lengthOf = (pieces: Piece[]): number => pieces.reduce((sum, { item }) => sum + item.str.length, 0);
  const runsLeft = lengthOf(line.filter(isRightToLeft)) >= lengthOf(line.filter(isLeftToRight));
  const [goesWith, goesAgainst] = runsLeft ? [isRightToLeft, isLeftToRight] : [isLeftToRight, isRightToLeft];
  const sorted = line.filter(hasText).sort((a, b) => (leftOf(a) - leftOf(b)) * (runsLeft ? -1 : 1));
  const stretches: Piece[][] = [[]];
  for (const piece of sorted) {
    if (goesWith(piece)) stretches.push([piece], []);
    else stretches.at(-1)?.push(piece);
  }
  // A phrase in the other direction is read from its far end.
  const turned = stretches.flatMap((stretch) => {
    const [first, end] = [stretch.findIndex(goesAgainst), stretch.findLastIndex(goesAgainst) + 1];
    return first < 0
      ? stretch
      : [...stretch.slice(0, first), ...stretch.slice(first, end).reverse(), ...stretch.slice(end)];
  });
  return withSpaces(turned);
}

/** Groups a page's items into lines. */
export function linesOf(items: readonly TextItem[]): Piece[][] {
  const lines: Piece[][] = [];
  let line: Piece[] | undefined;
  let before: TextItem | undefined;
  items.forEach((item, index) => {
    const piece = { index, item };
    if (hasText(piece)) {
      if (!line || (before && isOnOtherLine(before, item))) lines.push((line = []));
      before = item;
    }
    if (item.str) line?.push(piece);
    if (item.hasEOL) line = undefined;
  });
  return lines.map(inReadingOrder);
}
