// What the system is set to, as BCP 47 tags.

type Environment = Readonly<Record<string, string | undefined>>;

export interface SystemLanguage {
  /** The user's languages, the best first. */
  readonly preferred: readonly string[];
  /** How numbers and dates are written. */
  readonly locale: string;
}

const DEFAULT_LOCALE = 'en-US';

/** "pt_BR.UTF-8" is "pt-BR". "C" and "POSIX" name no language. */
const tagOf = (posixLocale: string | undefined): string | undefined =>
  /^[a-z]{2,3}(_[A-Z]{2})?(?=$|[.@])/.exec(posixLocale ?? '')?.[0].replace('_', '-');

/** By gettext's rules, which the rest of a Linux desktop follows: `LANGUAGE` counts only beside a real locale. */
export function posixLanguage({
  LANGUAGE = '',
  LC_ALL,
  LC_MESSAGES,
  LC_TIME,
  LANG,
}: Environment): SystemLanguage {
  const own = tagOf(LC_ALL || LC_MESSAGES || LANG);
  return {
    preferred: own ? [...LANGUAGE.split(':').flatMap((name) => tagOf(name) ?? []), own] : [],
    locale: tagOf(LC_ALL || LC_TIME || LANG) ?? DEFAULT_LOCALE,
  };
}

/** For code that runs without Electron. */
export function systemLanguage(): SystemLanguage {
  if (process.platform === 'linux') return posixLanguage(process.env);
  const { locale } = new Intl.DateTimeFormat().resolvedOptions();
  return { preferred: [locale], locale };
}

/** macOS adds settings to a locale, as in "en_US@rg=dezzzz", which `Intl` would refuse. */
export const plainLocale = (locale: string): string =>
  /^[a-z]{2,3}([-_][A-Z][a-z]{3})?([-_]([A-Z]{2}|\d{3}))?(?![a-zA-Z\d])/
    .exec(locale)?.[0]
    .replaceAll('_', '-') ?? DEFAULT_LOCALE;
