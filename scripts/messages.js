// npm run messages              gives each catalogue the messages that the source has now, and checks them
// npm run messages -- --check   only checks
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { catalogueFile, catalogueText, readCatalogue, translatedLanguages } from './messages/catalogues.js';
import { callFaults, catalogueFaults } from './messages/check.js';
import { allCalls } from './messages/sources.js';
import { main, root } from './project.js';

function failOn(faults) {
  if (faults.length > 0)
    throw new Error(`${faults.join('\n')}\n\nSee docs/languages.md for how to mend these.`);
}

function templateFaults(sources) {
  const listed = Object.keys(readCatalogue(undefined)).filter(Boolean);
  const isCurrent = listed.length === sources.size && listed.every((source) => sources.has(source));
  return isCurrent ? [] : [`${catalogueFile(undefined)}: it is out of date; run "npm run messages"`];
}

await main(() => {
  const { values } = parseArgs({ options: { check: { type: 'boolean' } } });
  const calls = allCalls();
  failOn(calls.flatMap((call) => callFaults(call).map((fault) => `${call.file}: ${call.key}: ${fault}`)));

  for (const language of values.check ? [] : [undefined, ...translatedLanguages]) {
    const path = join(root, catalogueFile(language));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, catalogueText(language, calls, readCatalogue(language)));
  }
  const sources = new Set(calls.map(({ source }) => source));
  failOn([
    ...templateFaults(sources),
    ...translatedLanguages.flatMap((language) =>
      catalogueFaults(language, sources, readCatalogue(language)).map(
        (fault) => `${catalogueFile(language)}: ${fault}`,
      ),
    ),
  ]);
});
