const PLAIN_WORD = /^[\w/.-]+$/;

/** Words as a POSIX shell reads them. */
export function shellWords(words: readonly string[]): string {
  return words.map((word) => (PLAIN_WORD.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(' ');
}

/** File managers expand codes such as `%F` in a command before they split it into words. */
export function escapePercent(command: string): string {
  return command.replaceAll('%', '%%');
}

/** Words as the `Exec` key of the Desktop Entry Specification holds them. */
export function execWords(words: readonly string[]): string {
  // GLib looks for the program before it expands `%%`, and would not find it.
  const safe = words[0]?.includes('%') ? ['env', ...words] : words;
  const quoted = safe.map((word) => (PLAIN_WORD.test(word) ? word : `"${word.replace(/["`$\\]/g, '\\$&')}"`));
  return escapePercent(quoted.join(' '));
}

export function escapeXml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
