// Renders assets/icon.svg into the bitmaps that each system wants. Run it after changing the drawing.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { main, root } from './project.js';
import { ensurePackages } from './system-packages.js';

const LINUX_SIZES = [16, 24, 32, 48, 64, 128, 256, 512];
const WINDOWS_SIZES = [16, 24, 32, 48, 64, 256];
const MAC_SIZES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic09: 512, ic10: 1024 };

const asset = (name) => join(root, 'assets', name);
const png = (size) => execFileSync('rsvg-convert', ['--width', String(size), asset('icon.svg')]);

function ico() {
  const images = WINDOWS_SIZES.map(png);
  const directory = Buffer.alloc(6 + 16 * images.length);
  directory.writeUInt16LE(1, 2); // An icon, not a cursor.
  directory.writeUInt16LE(images.length, 4);
  let offset = directory.length;
  images.forEach((image, index) => {
    const record = directory.subarray(6 + 16 * index);
    record.fill(WINDOWS_SIZES[index] % 256, 0, 2);
    record.writeUInt16LE(1, 4); // Colour planes.
    record.writeUInt16LE(32, 6); // Bits per pixel.
    record.writeUInt32LE(image.length, 8);
    record.writeUInt32LE(offset, 12);
    offset += image.length;
  });
  return Buffer.concat([directory, ...images]);
}

function icnsBlock(type, body) {
  const header = Buffer.alloc(8, type);
  header.writeUInt32BE(header.length + body.length, 4);
  return Buffer.concat([header, body]);
}

function icns() {
  const images = Object.entries(MAC_SIZES).map(([type, size]) => icnsBlock(type, png(size)));
  return icnsBlock('icns', Buffer.concat(images));
}

await main(() => {
  ensurePackages(['librsvg2-bin']);
  mkdirSync(asset('icons'), { recursive: true });
  for (const size of LINUX_SIZES) writeFileSync(asset(`icons/${size}x${size}.png`), png(size));
  writeFileSync(asset('icon.png'), png(512));
  writeFileSync(asset('icon.ico'), ico());
  writeFileSync(asset('icon.icns'), icns());
});
