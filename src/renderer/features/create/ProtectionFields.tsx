import type { ReactNode } from 'react';
import { outputText } from '../../../shared/text/create';
import { traitsOf } from '../../../shared/writing';
import { Checkbox, PasswordField } from '../../ui/fields';
import { type FieldsProps, isProtected, needsNewPassword } from './output-form';

export function ProtectionFields({
  form,
  mistake,
  onChange,
  canKeep,
}: FieldsProps & { readonly canKeep?: boolean }): ReactNode {
  const { encrypts, hidesNames } = traitsOf[form.type];
  const canHideNames = isProtected(form) && hidesNames;
  const passwordField = (field: 'password' | 'repeated', label: string): ReactNode => (
    <PasswordField
      label={label}
      placeholder={label}
      aria-invalid={mistake?.field === field}
      disabled={!needsNewPassword(form)}
      value={form[field]}
      onChange={(value) => onChange({ [field]: value })}
    />
  );
  return (
    <div className="protection">
      <Checkbox
        label={outputText.encrypt}
        disabled={!encrypts}
        checked={isProtected(form)}
        onChange={(encrypt) => onChange({ encrypt })}
      />
      <Checkbox
        label={outputText.hideNames}
        disabled={!canHideNames}
        checked={canHideNames && form.hideNames}
        onChange={(hideNames) => onChange({ hideNames })}
      />
      {passwordField('password', outputText.password)}
      {passwordField('repeated', outputText.repeatPassword)}
      {canKeep && (
        <Checkbox
          label={outputText.keepPassword}
          disabled={!isProtected(form)}
          checked={isProtected(form) && form.keepPassword}
          onChange={(keepPassword) => onChange({ keepPassword })}
        />
      )}
    </div>
  );
}
