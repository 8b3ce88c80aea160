// The layout is mirrored in a language that runs from the right, and so are the keys that move through it.

export const isMirrored = document.documentElement.dir === 'rtl';

/** The arrow keys that lead on through a line, and back. */
export const FORWARD_KEY = isMirrored ? 'ArrowLeft' : 'ArrowRight';
export const BACKWARD_KEY = isMirrored ? 'ArrowRight' : 'ArrowLeft';

/** The side of a box on which its lines start. */
export const startOf = ({ left, right }: DOMRect): number => (isMirrored ? right : left);

/** Turns a distance to the right into one along the line, and back. */
export const alongLine = (distance: number): number => (isMirrored ? -distance : distance);
