import type { Block } from '../../../../../shared/document';
import type { Composer } from '../composer';
import { readHtml } from '../html/read-html';
import type { Part } from './part';

/** The page of a web archive, which is a mail message. */
function pageOfWebArchive(message: string): Buffer {
  const [, boundary] = /boundary="?([^"\r\n]+)/i.exec(message) ?? [];
  const bodies = boundary ? message.split(`--${boundary}`).slice(1) : [message];
  const page = bodies.find((body) => /^content-type:\s*text\/html/im.test(body)) ?? '';
  const end = page.search(/\r?\n\r?\n/);
  const [headers, content] = [page.slice(0, end), page.slice(end)];
  if (/encoding:\s*base64/i.test(headers)) return Buffer.from(content, 'base64');
  if (!/encoding:\s*quoted-printable/i.test(headers)) return Buffer.from(content, 'latin1');
  const unquoted = content.replace(/=(?:\r?\n|([\dA-F]{2}))/g, (_, code: string | undefined) =>
    code ? String.fromCharCode(parseInt(code, 16)) : '',
  );
  return Buffer.from(unquoted, 'latin1');
}

/** Web applications export a docx that only wraps a page, which Word converts as it opens the file. */
export function readImported(part: Part | undefined, composer: Composer): Block[] {
  const bytes = part?.bytes();
  const start = bytes?.toString('latin1', 0, 256) ?? '';
  if (!bytes || /^(?:PK|\{\\rtf)/.test(start)) return [];
  return readHtml(
    /^MIME-Version:/im.test(start) ? pageOfWebArchive(bytes.toString('latin1')) : bytes,
    composer,
  );
}
