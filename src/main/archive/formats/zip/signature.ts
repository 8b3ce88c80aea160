import { startsWith } from '../../io/chunks';

/** A first entry, the end of an empty zip, or one of the two marks of a split one. */
export const startsAsZip = (head: Buffer): boolean =>
  ['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08', 'PK00PK'].some((text) => startsWith(head, text));
