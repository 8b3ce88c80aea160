import type { Feature } from '../app/feature';

export const desktopFeature: Feature = {};
