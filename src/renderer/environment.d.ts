declare module '*.css';

interface Window {
  readonly valise: import('../shared/ipc/contract').Bridge<File>;
}
