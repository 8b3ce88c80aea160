// Reads the translated messages that the system's programs ship, as sample text in many languages.
import { readdirSync, readFileSync } from 'node:fs';
import { isUtf8 } from 'node:buffer';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';

const LOCALES = '/usr/share/locale';
const FOLDERS = { 'zh-Hans': 'zh_CN', 'zh-Hant': 'zh_TW', pt: 'pt_BR', en: 'en_GB' };

function readMessages(file) {
  const bytes = readFileSync(file);
  if (bytes.readUInt32LE(0) !== 0x950412de) return [];
  const table = bytes.readUInt32LE(16);
  return Array.from({ length: bytes.readUInt32LE(8) }, (_, index) => {
    const start = bytes.readUInt32LE(table + index * 8 + 4);
    return bytes.subarray(start, start + bytes.readUInt32LE(table + index * 8));
  })
    .slice(1)
    .filter((message) => isUtf8(message))
    .map((message) => message.toString().normalize('NFC'));
}

/** A program goes into one part, by the start of its name, so that its versions stay together. */
function partOf(catalogue) {
  const program = /^(pg|iso.\d{3}|.{3})/.exec(catalogue)[0];
  return ['train', 'train', 'train', 'tune', 'evaluate'][crc32(program) % 5];
}

/** The messages of one language in one part (`train`, `tune` or `evaluate`), without their markup. */
export function messagesOf(language, part) {
  const folder = join(LOCALES, FOLDERS[language] ?? language, 'LC_MESSAGES');
  const messages = readdirSync(folder)
    .filter((catalogue) => partOf(catalogue) === part)
    .flatMap((catalogue) => readMessages(join(folder, catalogue)))
    .map((message) =>
      message.replace(/%[\d$.*#-]*[a-z]+|\(_.\)|<[^>]*>|--?[a-z-]+|\0/gi, ' ').replaceAll('_', ''),
    );
  return [...new Set(messages)];
}
