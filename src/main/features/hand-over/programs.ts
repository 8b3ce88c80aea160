import { open } from 'node:fs/promises';

// What a system runs, installs or follows, rather than shows, when it is opened.
const PROGRAM_EXTENSIONS: ReadonlySet<string> = new Set(
  [
    'exe com scr pif cpl msc msi msp mst msu msix msixbundle appx appxbundle appinstaller application',
    'bat cmd ps1 psm1 psc1 vb vbs vbe js jse ws wsf wsh wsc sct hta chm hlp reg inf gadget diagcab xll xbap',
    'lnk url scf rdp appref-ms settingcontent-ms library-ms search-ms theme themepack',
    'app command tool terminal workflow action scpt applescript pkg mpkg webloc inetloc fileloc mobileconfig',
    'desktop appimage run deb rpm snap flatpak flatpakref',
    'sh bash zsh csh ksh fish py pyw pyc pyz pl rb php tcl lua ahk au3 jar jnlp',
  ].flatMap((line) => line.split(' ')),
);

// Scripts, ELF, Windows and Mach-O programs, and Linux launchers, as Latin-1 text.
const PROGRAM_START = /^(#!|\x7fELF|MZ|\xca\xfe\xba\xbe|[\xce\xcf]\xfa\xed\xfe)/;
const LAUNCHER_GROUP = /^\s*\[Desktop Entry\]/m;

/** Whether opening this file could run it. Linux goes by contents and Windows by name, so both count. */
export async function isProgram(path: string): Promise<boolean> {
  // Windows ignores dots and spaces at the end of a name.
  const extension = /\.([\w-]+)[. ]*$/.exec(path)?.[1] ?? '';
  if (PROGRAM_EXTENSIONS.has(extension.toLowerCase())) return true;
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(4096));
    const start = buffer.toString('latin1', 0, bytesRead);
    return PROGRAM_START.test(start) || LAUNCHER_GROUP.test(start);
  } finally {
    await file.close();
  }
}
