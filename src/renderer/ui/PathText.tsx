import type { ComponentProps, ReactNode } from 'react';
import { printable } from '../../shared/printable';

const SEPARATOR = /([/\\]| › )/;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff]/;

export const hasRightToLeft = (text: string): boolean => RIGHT_TO_LEFT.test(text);

/** A path, whose folders run from the left whatever script they or the window are in. */
export function PathText({ path, ...rest }: { readonly path: string } & ComponentProps<'bdi'>): ReactNode {
  const text = printable(path);
  return (
    <bdi dir="ltr" {...rest}>
      {hasRightToLeft(text) ? text.split(SEPARATOR).map((part, at) => <bdi key={at}>{part}</bdi>) : text}
    </bdi>
  );
}
