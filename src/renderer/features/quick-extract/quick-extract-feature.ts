import type { Feature } from '../../shell/feature';
import { QuickExtractPage } from './QuickExtractPage';

export const quickExtractFeature: Feature = {
  pages: { 'quick-extract': QuickExtractPage },
};
