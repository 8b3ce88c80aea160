import * as v from 'valibot';
import { request } from './channel';

export interface AboutInfo {
  readonly version: string;
  readonly electronVersion: string;
  /** Valise runs on the fallback Electron, which is older than the one it is made for. */
  readonly isElectronOutdated: boolean;
}

export const helpRequests = {
  'help:about': request(v.undefined()).returns<AboutInfo>(),
  'help:show-guide': request(v.undefined()).returns(),
};
