// Every screen in other languages, at the usual size and a small one. LANGUAGES=fr,ru checks others.
import { appendFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Locator } from '@playwright/test';
import type { Language } from '../../src/shared/language';
import { browseText } from '../../src/shared/text/browse';
import { compareText } from '../../src/shared/text/compare';
import { outputText } from '../../src/shared/text/create';
import { extractDialogText, extractText } from '../../src/shared/text/extract';
import { saveText } from '../../src/shared/text/hand-over';
import { questionText } from '../../src/shared/text/jobs';
import { previewText, viewerText } from '../../src/shared/text/preview';
import { searchText } from '../../src/shared/text/search';
import { translation } from '../../src/shared/text/translate';
import { windowText } from '../../src/shared/text/window';
import { craftZip } from '../support/craft';
import { writeTempFile, writeTree } from '../support/files';
import { png } from '../support/inspect-samples';
import { speak } from '../support/language';
import { poll } from '../support/poll';
import { packTree } from '../support/programs';
import { expect, test } from './support/desktop';
import { comic, documents } from './support/preview';
import type { ValiseWindow } from './support/window';
import { wordingFaults } from './support/wording';

const TREE = {
  'README.txt': 'one\ntwo\n',
  'large.txt': 'x'.repeat(888_800),
  'setup.sh': '#!/bin/sh\n',
  'docs/plan.txt': 'two',
  'صور/رحلة/قائمة.txt': 'two',
  '写真/一覧.txt': 'three',
};

test.afterEach(() => speak('en'));

for (const language of (process.env.LANGUAGES ?? 'de,ja,ar').split(',') as Language[]) {
  /** Waits for `sign`, then checks the window at each size. A window that sizes itself has none. */
  async function look(window: ValiseWindow, name: string, sign: Locator, widths = [700, 1080]) {
    await window.fadeMessagesAfter('1000s');
    await sign.first().waitFor();
    for (const width of widths.length > 0 ? widths : [0]) {
      if (width) await window.resize(width, width === 700 ? 450 : 680);
      const faults = () => wordingFaults(window.page, translation().messages);
      await expect
        .soft(async () => expect(await faults()).toEqual([]), `${name} at ${width}`)
        .toPass({ timeout: 10_000 });
      if (!process.env.SCREENSHOTS) continue;
      await window.page.emulateMedia({ colorScheme: width === 700 ? 'dark' : 'light' });
      await window.page.screenshot({
        path: join(process.env.SCREENSHOTS, `${language}-${name}-${width}.png`),
      });
    }
  }

  async function lookAtDialogs(window: ValiseWindow, ...commands: string[]) {
    for (const command of commands) {
      await window.menu(command);
      await look(window, command, window.dialog);
      await window.press('Escape');
      await expect(window.dialog).toHaveCount(0);
    }
  }

  test.describe(`in ${language}`, () => {
    test.beforeEach(({ profile }) => {
      writeTree({ 'data/settings.json': JSON.stringify({ version: 1, language }) }, profile);
      speak(language);
    });

    test('browsing, editing, searching and comparing', async ({ launch, env, folder }) => {
      test.slow();
      const archive = packTree('trip.zip', TREE);
      const window = await launch([archive], { env });
      const { page } = window;
      await window.row('README.txt').click();
      await window.menu('preview');
      await look(window, 'browse', page.locator('.cm-editor'));
      await window.menu('preview');
      await window.row('README.txt').click({ button: 'right' });
      await look(window, 'row-menu', page.getByRole('menu'), []);
      await window.press('Escape');
      await lookAtDialogs(window, 'extract-to', 'rename', 'move', 'delete', 'new-folder', 'open-with');
      await lookAtDialogs(window, 'convert', 'settings', 'shortcuts', 'about');

      await window.row('setup.sh').dblclick();
      await look(window, 'program-warning', window.dialog);
      await window.press('Escape');
      await window.drop([packTree('more.zip', TREE)]);
      await look(window, 'open-or-add', window.dialog);
      await window.press('Escape');

      await window.menu('flat-view');
      await look(window, 'flat', window.row('plan.txt'));
      await window.menu('flat-view');

      writeFileSync(join(folder, 'README.txt'), 'mine');
      await window.willPick(folder);
      await window.row('README.txt').click();
      await window.menu('extract-to');
      await window.button(extractDialogText.otherFolder).click();
      await window.dialog.getByRole('radio', { name: basename(folder), checked: true }).waitFor();
      await window.button(extractText.extractButton).click();
      await look(window, 'conflict', window.button(questionText.skip));
      await window.press('Escape');

      await window.menu('search-contents');
      await look(window, 'search-empty', page.getByLabel(searchText.field));
      await page.getByLabel(searchText.field).fill('two');
      await window.press('Enter');
      await look(window, 'search', page.getByRole('option'));
      await window.button(searchText.close).click();

      await window.willPick(packTree('new.7z', { ...TREE, 'README.txt': 'one\n2\n', 'new.txt': '' }));
      await window.menu('compare-with-archive');
      await look(window, 'compare', page.locator('.cm-editor'));
      await window.button(compareText.close).click();

      await window.row('README.txt').dblclick();
      await poll(async () => (await window.native()).opened).toHaveLength(1);
      appendFileSync((await window.native()).opened[0], 'three');
      await look(window, 'update', window.button(saveText.update));
    });

    test('previews', async ({ launch, env }) => {
      test.slow();
      const archive = packTree('papers.zip', {
        ...documents('accounts.xlsx', 'locked.pdf', 'report.docx', 'report.pdf', 'talk.pptx'),
        'fees.csv.gz': gzipSync('Gebühren 2024;;\nBoot;Tage;Preis\nMöwe;3;12,50\n海鳥;14;58,00\n'),
        'README.md': '# Harbour\n\n![Map](map.png)\n\n- `dredge`\n\nمرحبا بكم في الميناء.\n',
      });
      const window = await launch([archive], { env });
      const { page } = window;
      await window.row('README.md').click();
      await window.menu('preview');
      for (const [name, sign] of Object.entries({
        'README.md': page.locator('.markdown'),
        'accounts.xlsx': page.getByRole('tab'),
        'fees.csv.gz': page.locator('.table-notes:not(.prose)'),
        'locked.pdf': page.getByText(previewText.ownPassword),
        'report.docx': page.locator('.office'),
        'talk.pptx': page.locator('.slide'),
        'report.pdf': page.locator('.pdf-text span'),
      })) {
        await window.row(name).click();
        await look(window, `preview-${name}`, sign);
      }
      await window.menu('fill-window');
      await look(window, 'viewer-pdf', window.dialog.locator('.pdf-text span'));
      await window.press('Escape');

      await window.menu('close-archive');
      await window.willPick(comic('tale.zip', { '1.png': png(210, 300), '2.png': png(210, 300) }));
      await window.menu('open');
      await window.row('1.png').click();
      await look(window, 'comic', page.locator('.page-image img'));
      await window.button(viewerText.read).click();
      await look(window, 'viewer', window.dialog.getByRole('img'));
    });

    test('damage, passwords and reports', async ({ launch, env, folder }) => {
      const zip = craftZip([
        { name: Buffer.from('8fe0a8a2a5e22e747874', 'hex'), data: 'x' },
        { name: 'docs/bad.txt', data: 'altered', stated: { crc: 1 } },
        { name: 'python', data: '/usr/bin/python3', mode: 0o120777 },
      ]);
      writeFileSync(join(folder, 'old.zip'), zip.subarray(0, -10));
      const window = await launch(['old.zip'], { env });
      await window.button(browseText.encodingMenu).click();
      await look(window, 'encodings', window.page.getByRole('menu'), []);
      await window.press('Escape');
      await window.menu('extract-all');
      await look(window, 'report', window.button(extractText.keepDamaged));

      await window.menu('close-archive');
      await look(window, 'welcome', window.page.getByText(windowText.welcome));
      await window.willPick(writeTempFile('page.zip', '<!DOCTYPE html>'));
      await window.menu('open');
      await look(window, 'not-an-archive', window.page.getByText(windowText.cannotOpen('page.zip')));
      await window.willPick(packTree('secret.7z', TREE, ['-psesame', '-mhe']));
      await window.menu('open');
      await window.dialog.locator('input').first().fill('guess');
      await window.press('Enter');
      await look(window, 'password', window.page.getByText(questionText.wrongPassword));
    });

    test('the windows that a file manager opens', async ({ launch, runValise, env, folder }) => {
      writeTree({ 'photos/a.jpg': 'a' }, folder);
      const window = await launch(['--compress', '--', 'photos'], { env });
      await window.page.getByLabel(outputText.encrypt).check();
      await window.page.getByLabel(outputText.split).check();
      await look(window, 'create', window.page.getByLabel(outputText.repeatPassword), []);

      writeFileSync(join(folder, 'bad.zip'), craftZip([{ name: 'a.txt', data: 'a', stated: { crc: 1 } }]));
      const progress = await window.nextWindow(() => runValise(['--extract-here', '--', 'bad.zip']));
      await look(progress, 'extract-here', progress.page.locator('.problem'), []);
    });
  });
}
