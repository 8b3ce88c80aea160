import { t, translated } from './translate';

/** The formats whose names are words, by ID. The others have one name in every language. */
const names = translated((): Readonly<Record<string, string>> => ({
  deb: t('Debian package'),
  rpm: t('RPM package'),
  wim: t('Windows image'),
  iso: t('ISO image'),
  'zip-document': t('Zip-based document or package'),
}));

export const formatName = ({ type, label }: { readonly type: string; readonly label: string }): string =>
  names[type] ?? label;
