import * as v from 'valibot';
import { request } from './channel';
import { Selection } from './ids';

export const extractRequests = {
  'extract:start': request(
    v.object({ selection: Selection, to: v.picklist(['beside', 'chosen']) }),
  ).returns(),
  'extract:test': request(Selection).returns(),
};
