import { renderMarkdown, type MarkdownTask } from './markdown';
import { serve } from './serve';

serve(({ text, mark }: MarkdownTask) => renderMarkdown(text, mark));
