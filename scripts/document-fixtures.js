// Has LibreOffice write the documents in test/fixtures/documents from the sources beside them.
// They are committed, so the tests need no LibreOffice. Needs soffice, zip, unzip and the Noto fonts.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './project.js';

const PASSWORD = 'secret';
/** A name that is reserved never to exist. Tests put a server of their own in its place. */
const REMOTE_IMAGE = 'http://remote.invalid/pixel.png';

const DOCUMENTS = {
  'report.fodt': ['report.docx', 'report.odt', 'report.pdf', 'report.epub'],
  'flowing.fodt': ['flowing.docx', 'flowing.odt'],
  'accounts.fods': ['accounts.xlsx', 'accounts.ods'],
  'talk.fodp': ['talk.pptx', 'talk.odp'],
  'active.fodt': ['active.docx', 'active.odt', 'active.epub'],
  'scan.fodt': ['scan.pdf', 'scan.docx', 'locked.pdf', 'locked.docx', 'locked.odt'],
};
const FILTERS = {
  '.docx': 'MS Word 2007 XML',
  '.odt': 'writer8',
  '.pdf': 'writer_pdf_Export',
  '.epub': 'EPUB',
  '.xlsx': 'Calc MS Excel 2007 XML',
  '.ods': 'calc8',
  '.pptx': 'Impress MS PowerPoint 2007 XML',
  '.odp': 'impress8',
};

const fixtures = join(root, 'test/fixtures/documents');
const work = mkdtempSync(join(tmpdir(), 'valise-fixtures-'));
const url = (...path) => pathToFileURL(join(...path)).href;
const soffice = (...args) =>
  execFileSync('soffice', [`-env:UserInstallation=${url(work, 'profile')}`, '--headless', ...args], {
    env: { ...process.env, LC_ALL: 'en_US.UTF-8' },
    timeout: 180_000,
  });

function storeStatement(name) {
  const settings = [`Setting("FilterName", "${FILTERS[extname(name)]}")`];
  if (name === 'locked.pdf') {
    const encryption = `Setting("EncryptFile", True), Setting("DocumentOpenPassword", "${PASSWORD}")`;
    settings.push(`Setting("FilterData", Array(${encryption}))`);
  } else if (name === 'locked.docx') {
    settings.push(
      `Setting("EncryptionData", Array(Named("CryptoType", "Standard"), Named("OOXPassword", "${PASSWORD}")))`,
    );
  } else if (name === 'locked.odt') settings.push(`Setting("Password", "${PASSWORD}")`);
  return `document.storeToURL("${url(fixtures, name)}", Array(${settings.join(', ')}))`;
}

/** A macro does the work, as `--convert-to` can neither set a password nor lay out the pages first. */
function convertAll() {
  const statements = Object.entries(DOCUMENTS).flatMap(([source, names]) => [
    `document = StarDesktop.loadComponentFromURL("${url(work, source)}", "_blank", 0, Array())`,
    ...(source.endsWith('.fodt') ? ['pages = document.CurrentController.PageCount'] : []),
    ...names.map(storeStatement),
    'document.close(True)',
  ]);
  soffice('--terminate_after_init');
  writeFileSync(
    join(work, 'profile/user/basic/Standard/Module1.xba'),
    `<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" script:language="StarBasic">
Function Setting(key, value)
  Dim pair As New com.sun.star.beans.PropertyValue
  pair.Name = key
  pair.Value = value
  Setting = pair
End Function
Function Named(key, value)
  Dim pair As New com.sun.star.beans.NamedValue
  pair.Name = key
  pair.Value = value
  Named = pair
End Function
Sub Main
${statements.join('\n')}
End Sub
</script:module>`,
  );
  soffice('macro:///Standard.Module1.Main');
}

function rewrite(name, part, change) {
  const folder = mkdtempSync(join(work, 'part-'));
  execFileSync('unzip', ['-q', join(fixtures, name), part], { cwd: folder });
  writeFileSync(join(folder, part), change(readFileSync(join(folder, part), 'utf8')));
  execFileSync('zip', ['-qX', join(fixtures, name), part], { cwd: folder });
}

/** LibreOffice would fetch a remote image, so it is given a local one. Its EPUBs have no scripts at all. */
function addRemoteContent() {
  const remote = (xml) => xml.replace(/"[^"]*pixel\.png"/, `"${REMOTE_IMAGE}"`);
  rewrite('active.docx', 'word/_rels/document.xml.rels', remote);
  rewrite('active.odt', 'content.xml', remote);
  const active = `<script>document.title = 'The script ran'</script><img src="${REMOTE_IMAGE}" alt=""/>`;
  rewrite('active.epub', 'OEBPS/sections/section0001.xhtml', (xml) =>
    xml.replace('</body>', `${active}</body>`),
  );
}

try {
  for (const name of readdirSync(fixtures)) if (extname(name) in FILTERS) rmSync(join(fixtures, name));
  cpSync(join(fixtures, 'sources'), work, { recursive: true });
  cpSync(join(root, 'assets/icon.png'), join(work, 'pixel.png'));
  convertAll();
  addRemoteContent();
} finally {
  rmSync(work, { recursive: true, force: true });
}
