import type { Translation } from './translate';

/**
 * What Valise shows in file managers and launchers. Their entries hold many languages at once, so these
 * texts come from the messages that are given, not from the language in use.
 */
export function desktopTextFrom(messages: Translation['messages']): DesktopText {
  const t = (source: string): string => messages[source] ?? source;
  const desktopText = {
    genericName: t('Archive Manager'),
    comment: t('Open, extract and create archives'),
    /** What people may type to find Valise in a launcher, with ; between the words. */
    keywords: t('zip;unzip;rar;7z;tar;extract;compress').split(';').filter(Boolean),
    archive: t('Archive'),
    volume: t('Part of a split archive'),
    labels: { 'extract-here': t('Extract here'), 'extract-to': t('Extract to…'), compress: t('Compress…') },
    tips: {
      'extract-here': t('Extract beside the archive with Valise'),
      'extract-to': t('Extract into a folder you choose with Valise'),
      compress: t('Pack into a new archive with Valise'),
    },
  };
  return desktopText;
}

export type VerbId = 'extract-here' | 'extract-to' | 'compress';

export interface DesktopText {
  readonly genericName: string;
  readonly comment: string;
  readonly keywords: readonly string[];
  readonly archive: string;
  readonly volume: string;
  readonly labels: Readonly<Record<VerbId, string>>;
  readonly tips: Readonly<Record<VerbId, string>>;
}
