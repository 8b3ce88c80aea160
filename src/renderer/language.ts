// The first module to run, since others read their texts as they load.
import { LANGUAGES } from '../shared/language';
import { setTranslation } from '../shared/text/translate';

const isMessages = (value: unknown): value is Record<string, string> =>
  typeof value === 'object' && value !== null;

// The build puts a language's messages into its HTML file.
const messages: unknown = JSON.parse(document.getElementById('messages')?.textContent ?? '{}');
const language = LANGUAGES.find((known) => known === document.documentElement.lang) ?? 'en';

setTranslation({
  language,
  locale: new URLSearchParams(location.search).get('locale') ?? language,
  messages: isMessages(messages) ? messages : {},
});
