// What can be wrong with a message or its translation. Each function gives a list of faults.
import { parse, TYPE } from '@formatjs/icu-messageformat-parser';
import { translationOf } from './catalogues.js';

const flatten = (elements) =>
  elements.flatMap((element) => [
    element,
    ...Object.values(element.options ?? {}).flatMap(({ value }) => flatten(value)),
  ]);

/** Throws if the message is not valid ICU. */
const placeholdersOf = (message) =>
  flatten(parse(message, { ignoreTag: true })).filter(
    ({ type }) => type !== TYPE.literal && type !== TYPE.pound,
  );

/** A language may count where English only shows a number, so those are one kind. */
const KINDS = {
  [TYPE.number]: ', number',
  [TYPE.plural]: ', number',
  [TYPE.date]: ', date',
  [TYPE.time]: ', time',
};
const listed = (names) => [...new Set(names)].sort().join(' ') || 'none';
const signatureOf = (placeholders) =>
  listed(placeholders.map(({ value, type }) => `{${value}${KINDS[type] ?? ''}}`));

const orSyntaxFault = (check) => {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return [`it is not valid ICU (${error.message})`];
  }
};

export function callFaults({ source, values }) {
  if (source === undefined) return ['the message is not a literal'];
  return orSyntaxFault(() => {
    const [needed, given] = [listed(placeholdersOf(source).map(({ value }) => value)), listed(values)];
    return needed === given ? [] : [`its placeholders are ${needed}, but its values are ${given}`];
  });
}

/** The forms that whole numbers take. That for round millions, as in French, may be left to "other". */
function pluralForms(language) {
  const rules = new Intl.PluralRules(language);
  const needed = new Set(Array.from({ length: 200 }, (_, count) => rules.select(count)));
  return { needed: [...needed], allowed: rules.resolvedOptions().pluralCategories };
}

function pluralFaults(language, { value, options }) {
  const { needed, allowed } = pluralForms(language);
  const forms = Object.keys(options).filter((form) => !form.startsWith('='));
  const rules = new Intl.PluralRules(language);
  const countsOf = (form) => Array.from({ length: 200 }, (_, n) => n).filter((n) => rules.select(n) === form);
  const isCovered = (form) => form in options || countsOf(form).every((count) => `=${count}` in options);
  const showsCount = (form) =>
    flatten(options[form].value).some(({ type, value: name }) => type === TYPE.pound || name === value);
  return [
    ...needed.filter((form) => !isCovered(form)).map((form) => `{${value}} lacks the form "${form}"`),
    ...forms.filter((form) => !allowed.includes(form)).map((form) => `the language has no form "${form}"`),
    // Russian's "one" is also for 21, and French's for 0.
    ...forms
      .filter((form) => forms.some(showsCount) && countsOf(form).length > 1 && !showsCount(form))
      .map((form) => `the form "${form}" of {${value}} is for several numbers, and does not show which`),
  ];
}

export function translationFaults(language, source, translation) {
  if (translation === '') return ['it is not translated'];
  return orSyntaxFault(() => {
    const placeholders = placeholdersOf(translation);
    const [needed, found] = [signatureOf(placeholdersOf(source)), signatureOf(placeholders)];
    const marks = [...'&$'].filter((mark) => source.includes(mark) !== translation.includes(mark));
    return [
      ...(needed === found ? [] : [`its placeholders are ${found}, not ${needed}`]),
      ...marks.map((mark) => `only one of it and its source has "${mark}"`),
      ...placeholders
        .filter(({ type }) => type === TYPE.plural)
        .flatMap((plural) => pluralFaults(language, plural)),
    ];
  });
}

export function catalogueFaults(language, sources, catalogue) {
  const stale = Object.keys(catalogue).filter((source) => source !== '' && !sources.has(source));
  return [
    ...stale.map((source) => `"${source}": the app no longer has this message`),
    ...[...sources].flatMap((source) =>
      translationFaults(language, source, translationOf(catalogue[source])).map(
        (fault) => `"${source}": ${fault}`,
      ),
    ),
  ];
}
