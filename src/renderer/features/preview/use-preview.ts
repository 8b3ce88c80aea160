import { useCallback, useState } from 'react';
import type { Request } from '../../../shared/ipc/contract';
import type { PreviewEvents } from '../../../shared/ipc/preview';
import type { Problem } from '../../../shared/problem';
import type { PreviewTarget } from '../../shell/feature';
import { invoke } from '../../shell/ipc';
import { requestWithEvents } from '../../shell/keyed-request';
import { useWork, type Work } from '../../shell/use-work';
import { firstLengthFor } from './formatted';

export type Shown = PreviewEvents['preview:shown'];
export type Choices = Pick<Request<'preview:show'>, 'as' | 'length' | 'textEncoding' | 'unlock'>;

interface PreviewState {
  readonly shown: Shown | undefined;
  readonly problem: Problem | undefined;
  readonly choices: Choices;
  readonly choose: (change: Partial<Choices>) => void;
}

/** Longer than a held arrow key takes to repeat, so that rows passed on the way cost nothing. */
const SETTLE_MS = 45;

export function usePreview({ row: { id, name }, textPosition: match }: PreviewTarget): PreviewState {
  const [choices, setChoices] = useState<Choices>({ length: firstLengthFor(name), unlock: false });
  // A PDF or a workbook is the same wherever its match is, and is not read again for the next one.
  const place = match?.place;
  const textPosition = place ? undefined : match;
  const paragraph = place && place.kind !== 'pdf' && place.kind !== 'workbook' ? place.paragraph : undefined;
  const work = useCallback<Work<Shown>>(
    async (signal, show) => {
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
      await requestWithEvents('preview:shown', signal, show, (key) =>
        invoke('preview:show', { key, entry: id, textPosition, paragraph, ...choices }, signal),
      );
    },
    [id, textPosition, paragraph, choices],
  );
  const { value, problem } = useWork(work);
  return {
    // Declining to give the password leaves the file as it was: locked.
    shown: problem?.code === 'password-needed' ? { key: '', preview: { kind: 'locked' } } : value,
    problem,
    choices,
    choose: (change) => setChoices({ ...choices, ...change }),
  };
}
