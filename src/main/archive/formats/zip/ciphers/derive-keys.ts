import { nodeCrypto } from './node-crypto';
import {
  FIRST_FREE_WORD,
  LANES,
  loadSha1Lanes,
  MESSAGE,
  MESSAGE_WORDS,
  STATE_WORDS,
  type Sha1Lanes,
} from './sha1-lanes';

const ROUNDS = 1000;
const BLOCK_SIZE = 4 * MESSAGE_WORDS;
const DIGEST_SIZE = 4 * STATE_WORDS;
const INITIAL_STATE = Buffer.from('67452301efcdab8998badcfe10325476c3d2e1f0', 'hex');
const [INITIAL, INNER, OUTER] = [
  FIRST_FREE_WORD,
  FIRST_FREE_WORD + STATE_WORDS,
  FIRST_FREE_WORD + 2 * STATE_WORDS,
];
/** Until this many, loading the faster way costs more than it saves. */
const FEW_KEYS = 32;

let keysMade = 0;
let sha1: Sha1Lanes | undefined;

/**
 * PBKDF2 with HMAC-SHA1, as WinZip's AES asks for every entry. For small files it is nearly all of
 * the work, and OpenSSL makes the up to four blocks of a key one after the other.
 */
export function deriveKeys(password: string | Uint8Array, salt: Uint8Array, length: number): Buffer {
  if (keysMade++ === FEW_KEYS) sha1 = loadSha1Lanes();
  return sha1
    ? deriveInLanes(sha1, Buffer.from(password), salt).subarray(0, length)
    : nodeCrypto().pbkdf2Sync(password, salt, ROUNDS, length, 'sha1');
}

/** Each lane makes one block. The salt must be whole words. */
export function deriveInLanes(lanes: Sha1Lanes, password: Buffer, salt: Uint8Array): Buffer {
  const { memory } = lanes;
  const putWords = (at: number, bytes: Buffer): void => {
    for (let word = 0; word < bytes.length / 4; word++)
      memory.fill(bytes.readInt32BE(4 * word), (at + word) * LANES, (at + word + 1) * LANES);
  };
  const digest = memory.subarray(MESSAGE * LANES, (MESSAGE + STATE_WORDS) * LANES);

  const key = Buffer.alloc(BLOCK_SIZE);
  key.set(
    password.length > BLOCK_SIZE ? nodeCrypto().createHash('sha1').update(password).digest() : password,
  );
  const absorbKey = (state: number, pad: number): void => {
    putWords(MESSAGE, Buffer.from(key.map((byte) => byte ^ pad)));
    lanes.compress(INITIAL);
    memory.set(digest, state * LANES);
  };
  putWords(INITIAL, INITIAL_STATE);
  absorbKey(INNER, 0x36);
  absorbKey(OUTER, 0x5c);

  // The first message is the salt and the block's number. Every later one is the digest before it.
  putWords(MESSAGE, Buffer.concat([salt, Buffer.alloc(4), paddingAfter(salt.length + 4)]));
  memory.set([1, 2, 3, 4], (MESSAGE + salt.length / 4) * LANES);
  lanes.compress(INNER);
  putWords(MESSAGE + STATE_WORDS, paddingAfter(DIGEST_SIZE));
  lanes.compress(OUTER);
  const sum = digest.slice();
  for (let round = 1; round < ROUNDS; round++) {
    lanes.compress(INNER);
    lanes.compress(OUTER);
    for (let at = 0; at < sum.length; at++) sum[at] = (sum[at] ?? 0) ^ (digest[at] ?? 0);
  }

  const keys = Buffer.alloc(LANES * DIGEST_SIZE);
  sum.forEach((word, at) => keys.writeInt32BE(word, (at % LANES) * DIGEST_SIZE + 4 * Math.floor(at / LANES)));
  return keys;
}

/** What fills up the block after a message of `length` bytes, which follows the block of the key. */
function paddingAfter(length: number): Buffer {
  const padding = Buffer.alloc(BLOCK_SIZE - length);
  padding.writeUInt8(0x80);
  padding.writeUInt32BE(8 * (BLOCK_SIZE + length), padding.length - 4);
  return padding;
}
