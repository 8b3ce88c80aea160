import type { Feature } from '../app/feature';

export const inspectFeature: Feature = {};
