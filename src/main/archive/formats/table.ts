import { startsWith } from '../io/chunks';
import { brotli as brotliCompression, compressions } from './compressions';
import { cpioType, isCpioHeader } from './cpio/signature';
import type { Format } from './format';
import { isTarHeader, tarType } from './tar/signature';
import { startsAsZip } from './zip/signature';

/** Enough of a file's start to reach the deepest signature, an ISO image's. */
export const HEAD_LENGTH = 36 * 1024;

const magic =
  (text: string, at: number = 0) =>
  (head: Buffer): boolean =>
    startsWith(head, text, at);

const openWithSevenZip: Format['open'] = async (context, format) =>
  (await import('./sevenzip/archive')).openWithSevenZip(context, format);
const openZip: Format['open'] = async (context, format) =>
  (await import('./zip/archive')).openZip(context, format);
const openStream: Format['open'] = async (context, format) =>
  (await import('./stream/open')).openStream(context, format);

const openAr: Format['open'] = async (context, format) => (await import('./ar/open')).openAr(context, format);

export const tar: Format = { ...tarType, recognises: isTarHeader, open: openStream };

export const zip: Format = {
  id: 'zip',
  label: 'Zip',
  extensions: ['zip', 'zipx'],
  mimeTypes: ['application/zip', 'application/x-zip-compressed'],
  claimed: true,
  recognises: startsAsZip,
  open: openZip,
};

/** Self-extractors, installers and disk images, which have no signature at their start. */
export const other: Format = {
  id: 'other',
  label: 'Installer or disk image',
  extensions: ['dmg', 'msi', 'chm', 'squashfs', 'vhd', 'vhdx', 'udf', 'exe', 'run'],
  mimeTypes: ['application/x-apple-diskimage', 'application/x-msi'],
  claimed: false,
  recognises: () => false,
  open: async (context, format) =>
    (await (await import('./sevenzip/archive')).openWithSevenZip(context, format, formats)) ??
    (await import('./embedded')).openEmbedded(context, format),
};

/** An installer whose payload begins where its text ends. */
export const script: Format = {
  ...other,
  open: async (context, format) => (await import('./stream/wrapped')).openAfterScript(context, format),
};

export const brotli: Format = {
  ...brotliCompression,
  open: async (context, format) => (await import('./stream/open')).openBrotli(context, format),
};

/** The one table of formats. The first row that recognises a file and opens it wins. */
export const formats: readonly Format[] = [
  tar,
  zip,
  {
    id: '7z',
    label: '7z',
    extensions: ['7z'],
    mimeTypes: ['application/x-7z-compressed'],
    claimed: true,
    recognises: magic("7z\xbc\xaf'\x1c"),
    open: openWithSevenZip,
  },
  {
    id: 'rar',
    label: 'RAR',
    extensions: ['rar'],
    mimeTypes: ['application/vnd.rar', 'application/x-rar', 'application/x-rar-compressed'],
    claimed: true,
    recognises: magic('Rar!\x1a\x07'),
    open: openWithSevenZip,
  },
  {
    id: 'cab',
    label: 'Cabinet',
    extensions: ['cab'],
    mimeTypes: ['application/vnd.ms-cab-compressed'],
    claimed: true,
    recognises: magic('MSCF\0\0\0\0'),
    open: openWithSevenZip,
  },
  {
    id: 'deb',
    label: 'Debian package',
    extensions: ['deb'],
    mimeTypes: ['application/vnd.debian.binary-package'],
    claimed: false,
    recognises: magic('!<arch>\ndebian-binary'),
    open: openAr,
  },
  {
    id: 'ar',
    label: 'ar',
    extensions: ['ar', 'a'],
    mimeTypes: ['application/x-archive'],
    claimed: false,
    recognises: magic('!<arch>\n'),
    open: openAr,
  },
  {
    id: 'rpm',
    label: 'RPM package',
    extensions: ['rpm'],
    mimeTypes: ['application/x-rpm'],
    claimed: false,
    recognises: magic('\xed\xab\xee\xdb'),
    open: async (context, format) => (await import('./cpio/rpm')).openRpm(context, format),
  },
  {
    id: 'xar',
    label: 'xar',
    extensions: ['xar'],
    mimeTypes: ['application/x-xar'],
    claimed: true,
    recognises: magic('xar!\0'),
    open: async (context, format) => (await import('./xar/open')).openXar(context, format),
  },
  {
    id: 'wim',
    label: 'Windows image',
    extensions: ['wim'],
    mimeTypes: ['application/x-ms-wim'],
    claimed: false,
    recognises: magic('MSWIM\0\0\0'),
    open: openWithSevenZip,
  },
  {
    id: 'lzh',
    label: 'LHA',
    extensions: ['lzh', 'lha'],
    mimeTypes: ['application/x-lha', 'application/x-lzh-compressed'],
    claimed: true,
    recognises: (head) => /^-l[hz][0-9ds]-$/.test(head.toString('latin1', 2, 7)),
    open: async (context, format) => (await import('./lzh/open')).openLzh(context, format),
  },
  {
    id: 'iso',
    label: 'ISO image',
    extensions: ['iso'],
    mimeTypes: ['application/x-cd-image', 'application/x-iso9660-image', 'application/vnd.efi.iso'],
    claimed: true,
    recognises: (head) => startsWith(head, 'CD001', 32_769) || startsWith(head, 'BEA01', 32_769),
    open: async (context, format) =>
      (await import('./iso/open')).openRockRidge(context, format) ?? openWithSevenZip(context, format),
  },
  {
    id: 'arj',
    label: 'ARJ',
    extensions: ['arj'],
    mimeTypes: ['application/x-arj'],
    claimed: true,
    recognises: (head) => startsWith(head, '\x60\xea') && head[10] === 2,
    open: openWithSevenZip,
  },
  { ...cpioType, recognises: isCpioHeader, open: openStream },
  ...compressions.map((compression) => ({ ...compression, open: openStream })),
  {
    id: 'zip-document',
    label: 'Zip-based document or package',
    extensions: [
      'jar',
      'war',
      'apk',
      'ipa',
      'xpi',
      'whl',
      'cbz',
      'epub',
      'docx',
      'xlsx',
      'pptx',
      'odt',
      'ods',
      'odp',
    ],
    mimeTypes: [
      'application/x-java-archive',
      'application/epub+zip',
      'application/java-archive',
      'application/vnd.android.package-archive',
      'application/x-xpinstall',
      'application/vnd.comicbook+zip',
      'application/vnd.openxmlformats-officedocument.wordprocessingml.document',
      'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
      'application/vnd.openxmlformats-officedocument.presentationml.presentation',
      'application/vnd.oasis.opendocument.text',
      'application/vnd.oasis.opendocument.spreadsheet',
      'application/vnd.oasis.opendocument.presentation',
    ],
    claimed: false,
    recognises: () => false,
    open: openZip,
  },
  other,
];

/** Whether bytes begin an archive. Give it `HEAD_LENGTH` of them where there are that many. */
export function looksLikeArchive(head: Buffer): boolean {
  return formats.some((format) => format.recognises(head));
}
