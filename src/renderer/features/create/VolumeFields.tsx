import type { ReactNode } from 'react';
import { outputText } from '../../../shared/text/create';
import { Checkbox } from '../../ui/fields';
import type { FieldsProps } from './output-form';

export function VolumeFields({ form, mistake, onChange }: FieldsProps): ReactNode {
  const preset = outputText.volumePresets.find(({ megabytes }) => megabytes === Number(form.megabytes));
  return (
    <div className="volume-choice">
      <Checkbox label={outputText.split} checked={form.split} onChange={(split) => onChange({ split })} />
      <select
        className="input"
        aria-label={outputText.volumePreset}
        disabled={!form.split}
        value={preset?.megabytes ?? ''}
        onChange={({ target }) => onChange({ megabytes: target.value })}
      >
        {outputText.volumePresets.map(({ megabytes, label }) => (
          <option key={megabytes} value={megabytes}>
            {label}
          </option>
        ))}
        <option value="">{outputText.customVolume}</option>
      </select>
      <input
        className="input"
        type="number"
        step="any"
        aria-label={outputText.volumeSize}
        aria-invalid={mistake?.field === 'megabytes'}
        disabled={!form.split}
        value={form.megabytes}
        onChange={({ target }) => onChange({ megabytes: target.value })}
      />
      <span className="muted">{outputText.megabytes}</span>
    </div>
  );
}
