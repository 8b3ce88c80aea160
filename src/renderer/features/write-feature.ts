import type { Feature } from '../app/feature';

export const writeFeature: Feature = {};
