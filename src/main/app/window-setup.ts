const steps: (() => void)[] = [];

/** Defers a step until the first window is made. A quick "Extract here" makes none, and so skips the step. */
export function beforeFirstWindow(step: () => void): void {
  steps.push(step);
}

export function runWindowSetup(): void {
  for (const step of steps.splice(0)) step();
}
