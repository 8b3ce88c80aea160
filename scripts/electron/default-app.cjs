// The fallback has no default app. This one runs the folder or script named by the first argument.
const { app } = require('electron');
const { existsSync } = require('node:fs');
const { dirname, join, resolve } = require('node:path');

const target = resolve(process.argv.slice(1).find((argument) => !argument.startsWith('-')));
const manifest = join(target, 'package.json');

process.defaultApp = true;
if (existsSync(manifest)) {
  const { name, productName = name, version, desktopName = `${name}.desktop` } = require(manifest);
  if (productName) app.setName(productName);
  if (version) app.setVersion(version);
  app.setDesktopName(desktopName);
  app.setAppPath(target);
} else {
  app.setAppPath(dirname(target));
}
require(target);
