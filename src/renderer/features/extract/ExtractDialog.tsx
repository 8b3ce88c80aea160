import './extract.css';
import { Folder } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import type { ArchiveSummary } from '../../../shared/ipc/browse';
import type { ExtractProposal } from '../../../shared/ipc/extract';
import type { PickedPath, Selection } from '../../../shared/ipc/ids';
import { printable } from '../../../shared/printable';
import { extractDialogText, extractText } from '../../../shared/text/extract';
import { FormDialog } from '../../shell/FormDialog';
import { invoke } from '../../shell/ipc';
import { attempt, closeDialog, showDialog } from '../../shell/shell';
import { Button } from '../../ui/Button';
import { PathText } from '../../ui/PathText';
import { Checkbox, Segmented } from '../../ui/fields';

interface DestinationsProps {
  readonly offered: readonly PickedPath[];
  readonly chosen: PickedPath | undefined;
  readonly onChange: (folder: PickedPath) => void;
}

function Destinations({ offered, chosen, onChange }: DestinationsProps): ReactNode {
  const group = useId();
  const [folders, setFolders] = useState(offered);
  const chooseOther = async (): Promise<void> => {
    const picked = await invoke('extract:choose-folder', chosen?.id);
    if (!picked) return;
    setFolders([
      picked,
      ...folders.filter(({ name, folder }) => name !== picked.name || folder !== picked.folder),
    ]);
    onChange(picked);
  };
  return (
    <fieldset className="field destinations">
      <legend>{extractDialogText.where}</legend>
      <div>
        {folders.map((folder) => (
          <label key={folder.id}>
            <input
              type="radio"
              name={group}
              checked={folder === chosen}
              data-autofocus={folder === chosen || undefined}
              onChange={() => onChange(folder)}
            />
            <Folder size={16} aria-hidden />
            <bdi className="clipped">{printable(folder.name)}</bdi>
            <PathText className="clipped muted" path={folder.folder} />
          </label>
        ))}
      </div>
      <Button onClick={() => attempt(chooseOther)}>{extractDialogText.otherFolder}</Button>
    </fieldset>
  );
}

interface ExtractDialogProps {
  readonly archive: ArchiveSummary;
  readonly selected: Selection | undefined;
  readonly selectedCount: number;
  readonly proposal: ExtractProposal;
}

function ExtractDialog({ archive, selected, selectedCount, proposal }: ExtractDialogProps): ReactNode {
  const [takesSelection, setTakesSelection] = useState(selected !== undefined);
  const [folder, setFolder] = useState(proposal.folders[0]);
  const [inNewFolder, setInNewFolder] = useState(false);
  const [keepsFolders, setKeepsFolders] = useState(true);
  const [showsResult, setShowsResult] = useState(proposal.showsResult);
  const submit = (): void => {
    if (!folder) return;
    const selection: Selection = takesSelection && selected ? selected : { entries: [archive.root] };
    closeDialog();
    attempt(() =>
      invoke('extract:start-with-choices', {
        selection,
        folder: folder.id,
        inNewFolder,
        keepsFolders,
        showsResult,
      }),
    );
  };
  const scopes = [
    { value: true, label: extractDialogText.selected(selectedCount) },
    { value: false, label: extractDialogText.everything },
  ];
  return (
    <FormDialog
      title={(selected ? extractDialogText.title : extractDialogText.titleOfAll)(archive.name)}
      action={extractText.extractButton}
      onSubmit={submit}
    >
      {selected && (
        <Segmented
          label={extractDialogText.what}
          value={takesSelection}
          options={scopes}
          onChange={setTakesSelection}
        />
      )}
      <Destinations offered={proposal.folders} chosen={folder} onChange={setFolder} />
      <div className="extract-options">
        <Checkbox
          label={extractDialogText.inNewFolder(proposal.newFolderName)}
          checked={inNewFolder}
          onChange={setInNewFolder}
        />
        <Checkbox label={extractDialogText.keepFolders} checked={keepsFolders} onChange={setKeepsFolders} />
        <Checkbox label={extractDialogText.showResult} checked={showsResult} onChange={setShowsResult} />
      </div>
    </FormDialog>
  );
}

export async function showExtractDialog(
  archive: ArchiveSummary,
  selected: Selection | undefined,
  selectedCount: number,
): Promise<void> {
  const proposal = await invoke('extract:propose', archive.root);
  showDialog(
    <ExtractDialog archive={archive} selected={selected} selectedCount={selectedCount} proposal={proposal} />,
  );
}
