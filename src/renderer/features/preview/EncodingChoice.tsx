import type { ReactNode } from 'react';
import type { TextEncoding } from '../../../shared/inspection';
import type { Reply } from '../../../shared/ipc/contract';
import { previewText } from '../../../shared/text/preview';
import { invoke } from '../../shell/ipc';
import { useWork, type Work } from '../../shell/use-work';

interface EncodingChoiceProps {
  readonly used: TextEncoding;
  readonly chosen: string | undefined;
  readonly onChange: (encoding: string | undefined) => void;
}

const listEncodings: Work<Reply<'browse:encodings'>> = (signal, show) =>
  invoke('browse:encodings', undefined, signal).then(show);

/** Names the encoding. Where that was a guess, it offers the others. */
export function EncodingChoice({ used, chosen, onChange }: EncodingChoiceProps): ReactNode {
  const isOpenQuestion = used.guessed || chosen !== undefined;
  const { value: encodings = [] } = useWork(isOpenQuestion ? listEncodings : undefined);
  if (!isOpenQuestion) return <span className="clipped">{used.encoding}</span>;
  return (
    <select
      className="input"
      aria-label={previewText.encoding}
      value={chosen ?? ''}
      onChange={({ target }) => onChange(target.value || undefined)}
    >
      <option value="">{used.guessed ? previewText.guessed(used.encoding) : previewText.guess}</option>
      {encodings.map(({ id, label }) => (
        <option key={id} value={id}>
          {label}
        </option>
      ))}
    </select>
  );
}
