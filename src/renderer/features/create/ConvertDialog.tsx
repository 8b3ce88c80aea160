import { useState, type ReactNode } from 'react';
import type { ArchiveSummary } from '../../../shared/ipc/browse';
import type { Reply } from '../../../shared/ipc/contract';
import { convertText } from '../../../shared/text/create';
import { lossesOf } from '../../../shared/writing';
import { FormDialog } from '../../shell/FormDialog';
import { invoke } from '../../shell/ipc';
import { closeDialog, showDialog } from '../../shell/shell';
import { Banner, ProblemText } from '../../ui/feedback';
import { BLANK_FORM, errorsOf, isProtected, type OutputForm, outputOf } from './output-form';
import { PlaceFields, ProtectionFields, VolumeFields } from './OutputFields';
import { useSubmit } from './use-submit';

interface ConvertDialogProps extends Reply<'create:describe-source'> {
  readonly archive: ArchiveSummary;
  readonly openResult: boolean;
}

function ConvertDialog({ archive, proposal, sourceTraits, openResult }: ConvertDialogProps): ReactNode {
  const [form, setForm] = useState<OutputForm>({
    ...BLANK_FORM,
    type: archive.type === 'zip' || (sourceTraits.hiddenNames && archive.type !== '7z') ? '7z' : 'zip',
    encrypt: sourceTraits.encrypted,
    keepPassword: sourceTraits.encrypted,
    hideNames: sourceTraits.hiddenNames,
  });
  const errors = errorsOf(form, proposal);
  const output = outputOf(form, proposal);
  const keepPassword = isProtected(form) && form.keepPassword;
  const start = (): Promise<boolean> =>
    invoke('create:convert', { root: archive.root, output, keepPassword, openResult });
  const { hasTried, problem, submit } = useSubmit(Object.keys(errors).length === 0, start, closeDialog);
  const fields = {
    form,
    errors: hasTried ? errors : {},
    onChange: (change: Partial<OutputForm>) => setForm((old) => ({ ...old, ...change })),
  };
  const losses = lossesOf(sourceTraits, { ...output.settings, encrypted: isProtected(form) });
  const dropsPassword = sourceTraits.encrypted && !isProtected(form);

  return (
    <FormDialog
      wide
      title={convertText.title(archive.name)}
      action={dropsPassword ? convertText.submitUnprotected : convertText.submit}
      dangerous={dropsPassword}
      problem={problem}
      onSubmit={submit}
    >
      <p className="muted">{convertText.message}</p>
      <PlaceFields {...fields} proposal={proposal} />
      <div className="options">
        <ProtectionFields {...fields} canKeep={sourceTraits.encrypted} />
        <VolumeFields {...fields} />
      </div>
      {losses.length > 0 && (
        <div className="losses">
          <Banner tone="warning">
            {losses.map((loss) => (
              <ProblemText key={loss.code} problem={loss} />
            ))}
          </Banner>
        </div>
      )}
    </FormDialog>
  );
}

export async function showConvertDialog(archive: ArchiveSummary, openResult: boolean): Promise<void> {
  const source = await invoke('create:describe-source', archive.root);
  showDialog(<ConvertDialog archive={archive} openResult={openResult} {...source} />);
}
