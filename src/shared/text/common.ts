import { t, translated } from './translate';

export const commonText = translated(() => ({
  appName: 'Valise',
  cancel: t('Cancel'),
  close: t('Close'),
  dismiss: t('Dismiss'),
  tryAgain: t('Try Again'),
}));
