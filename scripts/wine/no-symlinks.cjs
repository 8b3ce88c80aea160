// Wine reports that it made a symbolic link, and makes nothing. Windows refuses an ordinary user instead.
const fs = require('node:fs');

fs.symlinkSync = (_target, path) => {
  throw Object.assign(new Error(`EPERM: operation not permitted, symlink '${path}'`), { code: 'EPERM' });
};
