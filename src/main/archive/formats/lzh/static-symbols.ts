import { failure } from '../../errors';
import { HuffmanCode, type BitReader, type Code } from './bits';
import type { Symbols } from './expand';

const SYMBOLS = 510;
const LENGTH_SYMBOLS = 19;

/** Reads a code: how many lengths follow and then those, or 0 and the only symbol there is. */
function readCode(bits: BitReader, symbols: number, addLengths: (lengths: number[]) => void): Code {
  const width = 32 - Math.clz32(symbols);
  const count = bits.read(width);
  if (count > symbols) throw failure('damaged');
  if (count === 0) {
    const only = bits.read(width);
    if (only >= symbols) throw failure('damaged');
    return { read: () => only };
  }
  const lengths: number[] = [];
  while (lengths.length < count) addLengths(lengths);
  return new HuffmanCode(lengths);
}

/** Three bits, and from 7 on one more for each set bit that follows. */
function readShortLength(bits: BitReader): number {
  let length = bits.read(3);
  if (length === 7) while (bits.read(1) === 1) length++;
  return length;
}

const addZeros = (lengths: number[], count: number): number => lengths.push(...Array<number>(count).fill(0));

/** Methods lh4 to lh7: blocks that each begin with their Huffman codes. */
export class StaticSymbols implements Symbols {
  readonly #bits: BitReader;
  readonly #distanceWidths: number;
  #leftInBlock: number = 0;
  #symbolCode: Code = { read: () => 0 };
  #distanceCode: Code = { read: () => 0 };

  constructor(bits: BitReader, windowBits: number) {
    this.#bits = bits;
    this.#distanceWidths = windowBits + 1;
  }

  next(): number {
    if (this.#leftInBlock === 0) this.#startBlock();
    this.#leftInBlock--;
    return this.#symbolCode.read(this.#bits);
  }

  distance(): number {
    const width = this.#distanceCode.read(this.#bits);
    return width < 2 ? width : (1 << (width - 1)) + this.#bits.read(width - 1);
  }

  #startBlock(): void {
    const bits = this.#bits;
    this.#leftInBlock = bits.read(16) || 0x10000;
    const lengthCode = readCode(bits, LENGTH_SYMBOLS, (lengths) => {
      if (lengths.push(readShortLength(bits)) === 3) addZeros(lengths, bits.read(2));
    });
    this.#symbolCode = readCode(bits, SYMBOLS, (lengths) => {
      const symbol = lengthCode.read(bits);
      if (symbol > 2) lengths.push(symbol - 2);
      else addZeros(lengths, symbol === 0 ? 1 : symbol === 1 ? bits.read(4) + 3 : bits.read(9) + 20);
    });
    this.#distanceCode = readCode(bits, this.#distanceWidths, (lengths) =>
      lengths.push(readShortLength(bits)),
    );
  }
}
