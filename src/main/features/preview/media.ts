// Streams a previewed picture, sound or film from its session to the page, in the ranges that it asks for.
import { protocol } from 'electron';
import { MEDIA_SCHEME } from '../../app/pages';
import type { Session } from '../../session/session';

const PIECE_BYTES = 512 * 1024;
const RANGE = /^bytes=(\d+)-(\d*)$/;

/** By the random key of the preview, which is the whole of its address. */
const sessions = new Map<string, Session>();

/** Serves the preview with this key for as long as `shown` lasts. */
export async function whileServing(key: string, session: Session, shown: () => Promise<void>): Promise<void> {
  sessions.set(key, session);
  try {
    await shown();
  } finally {
    sessions.delete(key);
  }
}

function streamOf(session: Session, key: string, start: number, end: number): ReadableStream<Uint8Array> {
  let position = start;
  return new ReadableStream({
    async pull(stream) {
      const length = Math.min(PIECE_BYTES, end - position);
      const bytes = await session.call('previewRead', { key, position, length });
      position += bytes.length;
      if (bytes.length > 0) stream.enqueue(bytes);
      else stream.close();
    },
  });
}

async function respond({ url, headers: asked }: Request): Promise<Response> {
  const key = new URL(url).host;
  const session = sessions.get(key);
  const media = await session?.call('previewMedia', key).catch(() => undefined);
  if (!session || !media) return new Response(null, { status: 404 });

  const [isRange, first = 0, last] = RANGE.exec(asked.get('range') ?? '') ?? [];
  const start = Number(first);
  const end = Math.min(media.size, last ? Number(last) + 1 : Infinity);
  if (start >= end) return new Response(null, { status: 416 });
  const headers = {
    'Content-Type': media.mimeType,
    'Content-Length': String(end - start),
    'Content-Security-Policy': "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:",
    'Cache-Control': 'no-store',
    'Accept-Ranges': 'bytes',
    ...(isRange && { 'Content-Range': `bytes ${start}-${end - 1}/${media.size}` }),
  };
  return new Response(streamOf(session, key, start, end), { status: isRange ? 206 : 200, headers });
}

/** Must be called before a page loads, or that page cannot use the scheme. */
export function serveMedia(): void {
  protocol.handle(MEDIA_SCHEME, respond);
}
