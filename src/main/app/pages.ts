// Serves the window's own files, and blocks the network, navigation, downloads and permissions.
import { join } from 'node:path';
import { app, protocol, session } from 'electron';
import { translation } from '../../shared/text/translate';
import { packageRoot } from '../archive/runtime';

const ORIGIN = 'valise://app';
export const MEDIA_SCHEME = 'valise-media';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  // PDF decoders are WebAssembly, and the code viewer writes style elements.
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  `img-src 'self' blob: ${MEDIA_SCHEME}:`,
  "font-src 'self' blob: data:",
  `media-src ${MEDIA_SCHEME}:`,
  "worker-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const NETWORK_URLS = ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*', 'file://*/*'];
const FILE_NOT_FOUND = -6;

/** The build makes one HTML file for each language, with its messages inside. */
export function pageUrl(page: string): string {
  const { language, locale } = translation();
  return `${ORIGIN}/index${language === 'en' ? '' : `.${language}`}.html?locale=${locale}#${page}`;
}

export const isPageUrl = (url: string): boolean => /^valise:\/\/app\/index(\.[\w-]+)?\.html\?/.test(url);

/** Must be called before the app is ready. */
export function registerSchemes(): void {
  protocol.registerSchemesAsPrivileged([
    {
      scheme: 'valise',
      privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true },
    },
    { scheme: MEDIA_SCHEME, privileges: { standard: true, secure: true, stream: true } },
  ]);
}

export function servePages(): void {
  const folder = join(packageRoot(), 'dist', 'renderer');
  const headers = { 'Content-Security-Policy': CONTENT_SECURITY_POLICY };
  if (typeof protocol.registerSource === 'function') {
    const route = { match: { host: 'app' }, source: { type: 'directory', root: folder, index: '', headers } };
    return protocol.registerSource('valise', { routes: [route] });
  }
  // Deprecated, but `protocol.handle` would load Node's fetch and pass every byte through this thread.
  protocol.registerFileProtocol('valise', ({ url }, respond) => {
    const { host, pathname } = new URL(url);
    const isOwnFile = host === 'app' && /^(\/\w[\w.-]*)+$/.test(pathname);
    respond(isOwnFile ? { path: join(folder, pathname), headers } : { error: FILE_NOT_FOUND });
  });
}

export function lockDown(): void {
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest({ urls: NETWORK_URLS }, (_request, respond) =>
    respond({ cancel: true }),
  );
  defaultSession.setPermissionRequestHandler((_contents, _permission, respond) => respond(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.on('will-download', (event) => event.preventDefault());
  // Otherwise it fetches dictionaries, even for windows that do not check spelling.
  defaultSession.setSpellCheckerLanguages([]);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-frame-navigate', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}
