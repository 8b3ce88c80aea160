import { request } from './channel';
import { Index } from './ids';

export const quickExtractRequests = {
  /** Makes the progress window as tall as what it shows. */
  'quick-extract:fit': request(Index).returns(),
};
