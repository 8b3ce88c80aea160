import { expect, test } from 'vitest';
import { signingConfig } from '../../../scripts/dist/signing.js';

test('without a certificate the Mac app is signed ad hoc, and empty secrets count as none', () => {
  const env = { CSC_LINK: '', APPLE_ID: '', OTHER: '' };
  expect(signingConfig(env).mac.identity).toBe('-');
  expect(env).toEqual({ OTHER: '' });
});

test('a certificate is left to electron-builder', () => {
  expect(signingConfig({ CSC_LINK: 'certificate.p12' })).toEqual({});
});
