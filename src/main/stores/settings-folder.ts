import { resolve } from 'node:path';
import { app } from 'electron';

// The single-instance lock lives in this folder too, so another folder is a separate Valise.
if (process.env.VALISE_USER_DATA) app.setPath('userData', resolve(process.env.VALISE_USER_DATA));

export const settingsFolder: string = app.getPath('userData');
