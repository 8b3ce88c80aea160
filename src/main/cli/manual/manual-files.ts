import { createProgram } from '../program';
import { bashCompletion, fishCompletion, zshCompletion } from './completions';
import { manPage } from './man-page';
import { outlineOf } from './outline';

/** The man page and the shell completions, by their paths below /usr/share. The build writes them. */
export function manualFiles(): Record<string, string> {
  const program = createProgram();
  const outline = outlineOf(program);
  return {
    'man/man1/valise.1': manPage(outline, program.version() ?? ''),
    'bash-completion/completions/valise': bashCompletion(outline),
    'zsh/site-functions/_valise': zshCompletion(outline),
    'fish/vendor_completions.d/valise.fish': fishCompletion(outline),
  };
}
