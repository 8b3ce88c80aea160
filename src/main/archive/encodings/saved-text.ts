import { startsWith } from '../io/chunks';

/** The text of a file that a person saved. Notepad and PowerShell may write UTF-16, and begin with a mark. */
export function decodeSavedText(bytes: Buffer): string {
  if (startsWith(bytes, '\xff\xfe')) return new TextDecoder('utf-16le').decode(bytes);
  return new TextDecoder(startsWith(bytes, '\xfe\xff') ? 'utf-16be' : 'utf-8').decode(bytes);
}
