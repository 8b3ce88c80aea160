import './controls.css';
import { Eye, EyeOff } from 'lucide-react';
import { useId, useState, type ComponentProps, type ReactNode } from 'react';
import { questionText } from '../../shared/text/jobs';
import { Button } from './Button';

interface Labelled {
  readonly label: string;
  readonly hint?: string | undefined;
  readonly error?: string | undefined;
}

interface ControlProps {
  readonly id: string;
  readonly 'aria-describedby': string | undefined;
  readonly 'aria-invalid': boolean;
}

/** A label, any control, and a hint or an error. */
export function Field({
  label,
  hint,
  error,
  children,
}: Labelled & { readonly children: (control: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  const note = error ?? hint;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': note && `${id}-note`, 'aria-invalid': error !== undefined })}
      {note && (
        <p id={`${id}-note`} className={error ? 'field-error' : 'field-hint'} role={error && 'alert'}>
          {note}
        </p>
      )}
    </div>
  );
}

interface TextFieldProps extends Labelled, Omit<ComponentProps<'input'>, 'onChange'> {
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export function TextField({ label, hint, error, onChange, ...rest }: TextFieldProps): ReactNode {
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => (
        <input className="input" {...control} {...rest} onChange={(event) => onChange(event.target.value)} />
      )}
    </Field>
  );
}

export function PasswordField({ label, hint, error, onChange, ...rest }: TextFieldProps): ReactNode {
  const [isShown, setShown] = useState(false);
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => (
        <div className="input-with-button">
          <input
            className="input"
            type={isShown ? 'text' : 'password'}
            autoComplete="off"
            {...control}
            {...rest}
            onChange={(event) => onChange(event.target.value)}
          />
          <Button
            kind="flat"
            icon={isShown ? EyeOff : Eye}
            aria-label={questionText.showPassword}
            aria-pressed={isShown}
            disabled={rest.disabled}
            onClick={() => setShown(!isShown)}
          />
        </div>
      )}
    </Field>
  );
}

interface ChoiceProps<Value> extends Labelled {
  readonly value: Value;
  readonly options: readonly { readonly value: Value; readonly label: string; readonly disabled?: boolean }[];
  readonly onChange: (value: Value) => void;
  readonly disabled?: boolean;
}

export function SelectField<Value>({
  value,
  options,
  onChange,
  disabled,
  ...labels
}: ChoiceProps<Value>): ReactNode {
  return (
    <Field {...labels}>
      {(control) => (
        <select
          className="input"
          {...control}
          disabled={disabled}
          value={options.findIndex((option) => option.value === value)}
          onChange={({ target }) => {
            const option = options[target.selectedIndex];
            if (option) onChange(option.value);
          }}
        >
          {options.map((option, at) => (
            <option key={at} value={at}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** A few choices side by side. */
export function Segmented<Value>({
  label,
  value,
  options,
  onChange,
  disabled,
}: ChoiceProps<Value>): ReactNode {
  const name = useId();
  return (
    <fieldset className="field" disabled={disabled}>
      <legend>{label}</legend>
      <div className="segmented">
        {options.map((option, at) => (
          <label key={at}>
            <input
              type="radio"
              name={name}
              disabled={option.disabled}
              checked={option.value === value}
              onChange={() => onChange(option.value)}
            />
            {option.label}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

interface CheckboxProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  readonly label: string;
  readonly hint?: string | undefined;
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
}

export function Checkbox({ label, hint, onChange, ...rest }: CheckboxProps): ReactNode {
  const id = useId();
  return (
    <div className="checkbox">
      <input
        id={id}
        type="checkbox"
        aria-describedby={hint && `${id}-hint`}
        {...rest}
        onChange={(event) => onChange(event.target.checked)}
      />
      <label htmlFor={id}>{label}</label>
      {hint && (
        <p id={`${id}-hint`} className="field-hint">
          {hint}
        </p>
      )}
    </div>
  );
}
