import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge, Events } from '../shared/ipc/contract';

const bridge: Bridge<File> = {
  platform: process.platform,
  request: (ticket, name, request) => ipcRenderer.invoke('request', { ticket, name, request }),
  abort: (ticket) => void ipcRenderer.invoke('abort', ticket),
  on(name, listener) {
    const forward = (_event: unknown, payload: Events[typeof name]): void => listener(payload);
    ipcRenderer.on(name, forward);
    return () => void ipcRenderer.off(name, forward);
  },
  adopt: (files) =>
    ipcRenderer.invoke('adopt', files.map((file) => webUtils.getPathForFile(file)).filter(Boolean)),
};

contextBridge.exposeInMainWorld('valise', bridge);

// The first use of each costs many milliseconds, and this thread is idle while the page loads its script.
setTimeout(() => {
  const locale = new URLSearchParams(location.search).get('locale') ?? undefined;
  return [
    new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'short' }).format(0),
    new Intl.NumberFormat(locale, { style: 'unit', unit: 'byte', unitDisplay: 'long' }).format(0),
    new Intl.PluralRules(locale).select(0),
    localStorage.length,
  ];
});
