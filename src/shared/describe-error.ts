const LONGEST_MESSAGE = 300;
const MOST_FRAMES = 20;
const STACK_FRAME = /^ {4}at .*$/gm;

/** Node, V8 and Valise all put a name, a value or a piece of a file between quotes when a message cites it. */
const withoutQuotations = (message: string): string =>
  message
    .replace(/['"`“](.*['"`”]|.*)|(?<=Received ).*/gs, '…')
    .replace(/\s+/g, ' ')
    .slice(0, LONGEST_MESSAGE);

/** An error and where it was thrown, for the log. It holds no password, name or content. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return `A thrown ${typeof error}`;
  // The stack begins with the message, whose lines could pass for frames.
  const frames = (error.stack ?? '').replace(error.message, '').match(STACK_FRAME) ?? [];
  return [`${error.name}: ${withoutQuotations(error.message)}`, ...frames.slice(0, MOST_FRAMES)].join('\n');
}
