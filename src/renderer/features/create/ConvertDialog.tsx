import { useState, type ReactNode } from 'react';
import type { ArchiveSummary } from '../../../shared/ipc/browse';
import type { Reply } from '../../../shared/ipc/contract';
import { printable } from '../../../shared/printable';
import { convertText, outputText } from '../../../shared/text/create';
import { lossesOf } from '../../../shared/writing';
import { FormDialog } from '../../shell/FormDialog';
import { invoke } from '../../shell/ipc';
import { closeDialog, showDialog } from '../../shell/shell';
import { Banner, ProblemText } from '../../ui/feedback';
import { FileIcon } from '../../ui/FileIcon';
import {
  BLANK_FORM,
  dropsPassword,
  firstMistake,
  isProtected,
  type OutputForm,
  outputOf,
  shownForm,
  warningOf,
} from './output-form';
import { OutputFields } from './OutputFields';
import { useSubmit } from './use-submit';

interface ConvertDialogProps extends Reply<'create:describe-source'> {
  readonly archive: ArchiveSummary;
  readonly openResult: boolean;
}

function ConvertDialog({ archive, proposal, sourceTraits, openResult }: ConvertDialogProps): ReactNode {
  const [entered, setEntered] = useState<OutputForm>({
    ...BLANK_FORM,
    type: archive.type === 'zip' || (sourceTraits.hiddenNames && archive.type !== '7z') ? '7z' : 'zip',
    encrypt: sourceTraits.encrypted,
    keepPassword: sourceTraits.encrypted,
    hideNames: sourceTraits.hiddenNames,
  });
  const form = shownForm(entered, proposal);
  const mistake = firstMistake(form, proposal);
  const output = outputOf(form, proposal);
  const keepPassword = isProtected(form) && form.keepPassword;
  const start = (): Promise<boolean> =>
    invoke('create:convert', { root: archive.root, output, keepPassword, openResult });
  const { hasTried, problem, submit } = useSubmit(!mistake, start, closeDialog);
  const losses = lossesOf(sourceTraits, { ...output.settings, encrypted: isProtected(form) });
  const isUnprotected = sourceTraits.encrypted ? !isProtected(form) : dropsPassword(form);

  return (
    <FormDialog
      title={convertText.title(archive.name)}
      action={isUnprotected ? convertText.submitUnprotected : convertText.submit}
      dangerous={isUnprotected}
      problem={problem}
      onSubmit={submit}
    >
      <div className="output-form">
        <div className="output-source">
          <div className="source-card">
            <FileIcon name={archive.name} type="file" />
            <bdi className="clipped">{printable(archive.name)}</bdi>
            <p className="field-hint">{outputText.total(archive.files, archive.size)}</p>
          </div>
          <p className="muted">{convertText.message}</p>
          {losses.length > 0 && (
            <Banner tone="warning">
              {losses.map((loss) => (
                <ProblemText key={loss.code} problem={loss} />
              ))}
            </Banner>
          )}
        </div>
        <OutputFields
          form={form}
          proposal={proposal}
          canKeep={sourceTraits.encrypted}
          mistake={hasTried ? mistake : undefined}
          warning={sourceTraits.encrypted ? undefined : warningOf(form)}
          onChange={(change) => setEntered((old) => ({ ...old, ...change }))}
        />
      </div>
    </FormDialog>
  );
}

export async function showConvertDialog(archive: ArchiveSummary, openResult: boolean): Promise<void> {
  const source = await invoke('create:describe-source', archive.root);
  showDialog(<ConvertDialog archive={archive} openResult={openResult} {...source} />);
}
