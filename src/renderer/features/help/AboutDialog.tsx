import './help.css';
import type { ReactNode } from 'react';
import type { AboutInfo } from '../../../shared/ipc/help';
import { commonText } from '../../../shared/text/common';
import { helpText } from '../../../shared/text/help';
import { closeDialog } from '../../shell/shell';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { Banner } from '../../ui/feedback';

export function AboutDialog({ version, electronVersion, isElectronOutdated }: AboutInfo): ReactNode {
  return (
    <Dialog
      title={helpText.about}
      onClose={closeDialog}
      buttons={
        <Button kind="primary" onClick={closeDialog}>
          {commonText.close}
        </Button>
      }
    >
      <div className="about">
        <img src="icon.svg" alt="" width={80} height={80} draggable={false} />
        <div>
          <h3>{commonText.appName}</h3>
          <p>{helpText.tagline}</p>
          <p className="muted">{helpText.version(version)}</p>
          <p className="muted">{helpText.electron(electronVersion)}</p>
        </div>
      </div>
      {isElectronOutdated && <Banner tone="warning">{helpText.outdatedElectron(electronVersion)}</Banner>}
      <p className="field-hint">{helpText.copyright}</p>
    </Dialog>
  );
}
