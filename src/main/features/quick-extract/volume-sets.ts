import { volumeSetOf } from '../../archive/volumes/volume-set';

function partsOf(path: string): readonly string[] {
  try {
    return volumeSetOf(path).parts;
  } catch {
    return [path]; // Its job will say why it cannot be read.
  }
}

/** An archive on its way through the queue. */
export interface VolumeSet {
  /** The part that was named first. Any part opens the set. */
  readonly path: string;
  /** The parts that no launch has named yet. */
  readonly unnamed: Set<string>;
  isDone: boolean;
}

/** Makes one job of all parts of an archive, though each may come in a launch of its own. */
export class VolumeSets {
  readonly #byPart: Map<string, VolumeSet> = new Map();

  /** Whether more launches of the same selection may be on their way. */
  get expectsMore(): boolean {
    return [...this.#byPart.values()].some((set) => set.unnamed.size > 0);
  }

  /** A new job, or nothing if one covers `path`. Naming a part again after its job is a new request. */
  claim(path: string): VolumeSet | undefined {
    const known = this.#byPart.get(path);
    if (known && (known.unnamed.delete(path) || !known.isDone)) return undefined;
    const parts = partsOf(path);
    const set: VolumeSet = { path, unnamed: new Set(parts), isDone: false };
    set.unnamed.delete(path);
    for (const part of [path, ...parts]) this.#byPart.set(part, set);
    return set;
  }

  clear(): void {
    this.#byPart.clear();
  }
}
