// What a mount shows. The methods reject with a `ProblemError`.

export interface Attributes {
  /** With the bits for the type, as in `st_mode`. */
  readonly mode: number;
  readonly size: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
}

export interface OpenFile {
  /** Reading it again is slow, so the kernel should keep its page cache between opens. */
  readonly isCostly: boolean;
  /** Short only at the end of the file. */
  read(position: number, length: number): Promise<readonly Buffer[]>;
  close(): void;
}

export interface MountedFile {
  readonly kind: 'file';
  attributes(): Attributes | Promise<Attributes>;
  /** `isTypeProbe`: the reader most likely wants only the first bytes, to tell the file's type. */
  open(isTypeProbe: boolean): Promise<OpenFile>;
}

export interface MountedLink {
  readonly kind: 'link';
  attributes(): Attributes | Promise<Attributes>;
  target(): Promise<string>;
}

export type Listing = readonly (readonly [name: string, node: MountedNode])[];

export interface MountedFolder {
  readonly kind: 'folder';
  attributes(): Attributes;
  list(): Promise<Listing>;
  find(name: string): Promise<MountedNode | undefined>;
}

export type MountedNode = MountedFile | MountedLink | MountedFolder;
