// SHA-1's compression function for four messages at once, assembled here as WebAssembly with SIMD.

export const LANES = 4;
/** Where things lie in memory, counted in words. Each word is there once for each lane. */
export const MESSAGE = 0;
const CONSTANTS = 16;
export const FIRST_FREE_WORD = 20;
export const STATE_WORDS = 5;
export const MESSAGE_WORDS = 16;

const WORD_BYTES = 4 * LANES;
const ROUNDS = 80;
const ROUND_CONSTANTS = [0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6];

export interface Sha1Lanes {
  readonly memory: Int32Array;
  /** Hashes the message onto the state at that word. The result replaces the start of the message. */
  compress(state: number): void;
}

declare const WebAssembly: {
  validate(code: Uint8Array): boolean;
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object) => {
    readonly exports: { readonly memory: { readonly buffer: ArrayBuffer }; compress(address: number): void };
  };
};

type Code = readonly number[];

const unsigned = (value: number): Code =>
  value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >> 7)];
const sized = (code: Code): Code => [...unsigned(code.length), ...code];
const section = (id: number, ...items: Code[]): Code => [id, ...sized([items.length, ...items.flat()])];
const name = (text: string): Code => sized([...Buffer.from(text)]);

const constant = (small: number): Code => [0x41, small];
const get = (local: number): Code => [0x20, local];
const set = (local: number, value: Code): Code => [...value, 0x21, local];
const simd = (opcode: number, ...operands: Code[]): Code => [...operands.flat(), 0xfd, ...unsigned(opcode)];
const place = (word: number): Code => [4, ...unsigned(word * WORD_BYTES)];
const load = (address: Code, word: number): Code => [...simd(0x00, address), ...place(word)];
const store = (word: number, value: Code): Code => [...simd(0x0b, constant(0), value), ...place(word)];
const xor = (...values: Code[]): Code => values.reduce((left, right) => simd(0x51, left, right));
const add = (...values: Code[]): Code => values.reduce((left, right) => simd(0xae, left, right));
const choose = (mask: Code, ifSet: Code, ifClear: Code): Code => simd(0x52, ifSet, ifClear, mask);
const rotate = (local: number, bits: number): Code =>
  simd(0x50, simd(0xab, get(local), constant(bits)), simd(0xad, get(local), constant(32 - bits)));

/** The function's locals: its parameter, the latest 16 words of the schedule, and the five working variables. */
const STATE_ADDRESS = get(0);
const scheduled = (round: number): number => 1 + (round % MESSAGE_WORDS);
/** The variables trade roles with each round, instead of being moved. */
const variable = (role: number, round: number): number =>
  1 + MESSAGE_WORDS + ((role + ROUNDS - round) % STATE_WORDS);

function schedule(round: number): Code {
  const word = scheduled(round);
  if (round < MESSAGE_WORDS) return set(word, load(constant(0), MESSAGE + round));
  const earlier = [16, 14, 8, 3].map((distance) => get(scheduled(round - distance)));
  return [...set(word, xor(...earlier)), ...set(word, rotate(word, 1))];
}

function step(round: number): Code {
  const at = (role: number): number => variable(role, round);
  const [b, c, d] = [get(at(1)), get(at(2)), get(at(3))];
  const stage = Math.floor(round / 20);
  const mixed = stage === 0 ? choose(b, c, d) : stage === 2 ? choose(xor(c, d), b, c) : xor(c, d, b);
  const sum = add(
    get(at(4)),
    load(constant(0), CONSTANTS + stage),
    get(scheduled(round)),
    mixed,
    rotate(at(0), 5),
  );
  return [...schedule(round), ...set(at(4), sum), ...set(at(1), rotate(at(1), 30))];
}

function assemble(): Uint8Array {
  const times = (count: number, code: (index: number) => Code): Code =>
    Array.from({ length: count }, (_, index) => code(index)).flat();
  const [I32, V128, FUNCTION, END] = [0x7f, 0x7b, 0x60, 0x0b];
  const locals = [1, MESSAGE_WORDS + STATE_WORDS, V128];
  const body = [
    ...times(STATE_WORDS, (word) => set(variable(word, 0), load(STATE_ADDRESS, word))),
    ...times(ROUNDS, step),
    ...times(STATE_WORDS, (word) =>
      store(MESSAGE + word, add(get(variable(word, 0)), load(STATE_ADDRESS, word))),
    ),
  ];
  // After the signature come the type, the function, one page of memory, the exports and the code.
  return Uint8Array.from([
    ...Buffer.from('\0asm\x01\0\0\0'),
    ...section(1, [FUNCTION, 1, I32, 0]),
    ...section(3, [0]),
    ...section(5, [0, 1]),
    ...section(7, [...name('compress'), 0, 0], [...name('memory'), 2, 0]),
    ...section(10, sized([...locals, ...body, END])),
  ]);
}

/** Gives nothing on a processor without the SIMD instructions. */
export function loadSha1Lanes(): Sha1Lanes | undefined {
  const code = assemble();
  if (!WebAssembly.validate(code)) return undefined;
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code));
  const memory = new Int32Array(exports.memory.buffer);
  ROUND_CONSTANTS.forEach((value, index) =>
    memory.fill(value, (CONSTANTS + index) * LANES, (CONSTANTS + index + 1) * LANES),
  );
  return { memory, compress: (state) => exports.compress(state * WORD_BYTES) };
}
