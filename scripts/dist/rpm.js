// Makes the .rpm from electron-builder's unpacked app with rpmbuild. Its own rpm target downloads its tools.
import { readdirSync, renameSync, writeFileSync } from 'node:fs';
import { machine } from 'node:os';
import { join, relative } from 'node:path';
import { run } from '../project.js';
import { INSTALL_FOLDER } from './integration.js';
import { withLinuxTree } from './linux-tree.js';

/** The folders under /usr belong to the system, but for Valise's own, so files are named one by one. */
function ownedPaths(tree) {
  const paths = readdirSync(join(tree, 'usr'), { recursive: true, withFileTypes: true }).flatMap((item) => {
    const path = `"/${relative(tree, join(item.parentPath, item.name))}"`;
    if (!item.isDirectory()) return path;
    return item.name === 'valise' ? `%dir ${path}` : [];
  });
  return [INSTALL_FOLDER, ...paths];
}

/** No scriptlets are needed: the system's file triggers refresh the MIME, desktop and icon caches. */
function specOf(tree, { linux, rpm }, version) {
  return `%global __os_install_post %{nil}
%global _build_id_links none
%global _binary_payload w7T0.zstdio
%global _buildhost localhost
%global _rpmfilename draft.rpm
Name: valise
Version: ${version.replaceAll('-', '~')}
Release: 1
Summary: ${linux.synopsis}
License: MIT AND LGPL-2.1-or-later AND BSD-3-Clause AND LicenseRef-unRAR
AutoReqProv: no
Requires: ${rpm.depends.join(', ')}
Recommends: desktop-file-utils, fuse3, shared-mime-info, xdg-utils
Recommends: libdeflate.so.0()(64bit), libisal.so.2()(64bit), liblz4.so.1()(64bit), libzstd.so.1()(64bit)

%description
${linux.description}

%install
cp -al "${tree}/." "%{buildroot}"

%files
%defattr(-, root, root, -)
${ownedPaths(tree).join('\n')}
`;
}

/** Returns the package, whose path starts with `stem`. */
export function buildRpm({ unpacked, config, version, stem }) {
  const file = `${stem}_${machine()}.rpm`;
  withLinuxTree(unpacked, ({ tree, work }) => {
    const spec = join(work, 'valise.spec');
    writeFileSync(spec, specOf(tree, config, version));
    const folders = ['_topdir', '_rpmdir', '_dbpath'].flatMap((macro) => ['--define', `${macro} ${work}`]);
    run('rpmbuild', ['-bb', '--quiet', ...folders, spec]);
    renameSync(join(work, 'draft.rpm'), file);
  });
  return file;
}
