// Stands in for the package's own types, which would declare all of Node's globals in the page.

/** An image file directory: the tags of one picture, by `t` and their number. */
export interface IFD {
  [tag: `t${number}`]: ArrayLike<unknown> | undefined;
  /** The decompressed samples, once `decodeImage` has run. */
  data: Uint8Array;
}

declare const UTIF: {
  decode(file: ArrayBuffer): IFD[];
  decodeImage(file: ArrayBuffer, directory: IFD): void;
};
export default UTIF;
