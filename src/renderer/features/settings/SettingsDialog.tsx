import './settings.css';
import { useState, type ReactNode } from 'react';
import type { SettingsChange, SettingsState } from '../../../shared/ipc/settings';
import { languageFacts } from '../../../shared/language';
import { LanguageSetting, Theme, type Switch } from '../../../shared/settings';
import { fileManagerText } from '../../../shared/text/file-managers';
import { settingsText } from '../../../shared/text/settings';
import { translation } from '../../../shared/text/translate';
import { invoke, problemOf } from '../../shell/ipc';
import { closeDialog } from '../../shell/shell';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { ProblemText } from '../../ui/feedback';
import { Checkbox, Segmented, SelectField } from '../../ui/fields';
import { SavedPasswordList } from './SavedPasswordList';
import { setLanguage } from './language-change';

function Group({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactNode {
  return (
    <fieldset className="settings-group">
      <legend>{title}</legend>
      {children}
    </fieldset>
  );
}

/** Every change takes effect at once, so there is nothing to confirm. */
export function SettingsDialog({ initial }: { readonly initial: SettingsState }): ReactNode {
  const [{ view, failures, restart }, setState] = useState<SettingsChange>({
    view: initial,
    failures: [],
    restart: [],
  });

  const change = (expected: Partial<SettingsState>, request: Promise<SettingsChange>): void => {
    setState({ view: { ...view, ...expected }, failures: [], restart: [] });
    request.then(setState, (error: unknown) => setState({ view, failures: [problemOf(error)], restart: [] }));
  };
  const switchFor = (name: Switch): ReactNode => (
    <Checkbox
      {...settingsText.switches[name]}
      checked={view.settings[name]}
      onChange={(value) =>
        change({ settings: { ...view.settings, [name]: value } }, invoke('settings:set', { name, value }))
      }
    />
  );

  return (
    <Dialog
      wide
      title={settingsText.title}
      onClose={closeDialog}
      buttons={
        <Button kind="primary" onClick={closeDialog}>
          {settingsText.done}
        </Button>
      }
    >
      {failures.map((problem, at) => (
        <p key={at} className="settings-failure" role="alert">
          <ProblemText problem={problem} />
        </p>
      ))}
      <div className="settings-look">
        <Segmented
          label={settingsText.theme}
          value={view.settings.theme}
          options={Theme.options.map((value) => ({ value, label: settingsText.themes[value] }))}
          onChange={(theme) =>
            change({ settings: { ...view.settings, theme } }, invoke('settings:set-theme', theme))
          }
        />
        <SelectField
          label={settingsText.language}
          value={view.settings.language}
          options={LanguageSetting.options.map((value) => ({
            value,
            label: value === 'system' ? settingsText.systemLanguage : languageFacts[value].name,
          }))}
          onChange={(language) => change({ settings: { ...view.settings, language } }, setLanguage(language))}
        />
        {translation().language !== 'en' && <p className="field-hint">{settingsText.modelTranslated}</p>}
      </div>
      <Group title={settingsText.fileManager}>
        <Checkbox
          label={settingsText.menus}
          hint={restart.length > 0 ? fileManagerText.restart(restart) : settingsText.menusHint}
          checked={view.hasMenus}
          onChange={(hasMenus) => change({ hasMenus }, invoke('settings:set-menus', hasMenus))}
        />
        {switchFor('extractOnDoubleClick')}
      </Group>
      <Group title={settingsText.afterExtracting}>
        {switchFor('showResult')}
        {switchFor('trashAfterExtract')}
      </Group>
      <Group title={settingsText.archives}>{switchFor('keepMacMetadata')}</Group>
      <Group title={settingsText.passwords}>
        <SavedPasswordList
          passwords={view.passwords}
          onForget={(ids) => change({}, invoke('settings:forget-passwords', ids))}
        />
      </Group>
    </Dialog>
  );
}
