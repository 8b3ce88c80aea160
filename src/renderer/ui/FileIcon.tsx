import './file-icon.css';
import {
  File,
  FileArchive,
  FileCode,
  FileCog,
  FileImage,
  FileMusic,
  FileSpreadsheet,
  FileSymlink,
  FileText,
  FileVideoCamera,
  Folder,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { EntryType } from '../../shared/entry';

const ICONS = {
  folder: Folder,
  archive: FileArchive,
  link: FileSymlink,
  image: FileImage,
  audio: FileMusic,
  video: FileVideoCamera,
  document: FileText,
  pdf: FileText,
  sheet: FileSpreadsheet,
  code: FileCode,
  program: FileCog,
  other: File,
} satisfies Record<string, LucideIcon>;

type Kind = keyof typeof ICONS;

const EXTENSIONS: readonly (readonly [Kind, string])[] = [
  ['image', 'png jpg jpeg gif webp avif bmp ico svg tif tiff heic psd raw'],
  ['audio', 'mp3 wav flac ogg oga opus m4a aac aiff mid'],
  ['video', 'mp4 m4v mov mkv webm avi wmv mpg mpeg ogv'],
  ['document', 'txt md rst rtf log doc docx odt epub tex ppt pptx odp'],
  ['pdf', 'pdf'],
  ['sheet', 'csv tsv xls xlsx ods'],
  [
    'code',
    'c h cc cpp hpp cs css go html htm java js mjs cjs jsx json kt php py rb rs sh sql swift toml ts tsx xml yaml yml',
  ],
  ['program', 'exe msi dll so dylib bin appimage bat cmd'],
];
const KINDS = new Map(
  EXTENSIONS.flatMap(([kind, list]) => list.split(' ').map((name) => [name, kind] as const)),
);

interface FileIconProps {
  readonly name: string;
  readonly type: EntryType;
  readonly isArchive?: boolean;
  readonly size?: number;
}

function kindOf({ name, type, isArchive }: FileIconProps): Kind {
  if (isArchive) return 'archive';
  if (type === 'directory') return 'folder';
  if (type === 'symlink') return 'link';
  return KINDS.get(/\.(\w{1,8})$/.exec(name)?.[1]?.toLowerCase() ?? '') ?? 'other';
}

export function FileIcon(props: FileIconProps): ReactNode {
  const { size = 17 } = props;
  const kind = kindOf(props);
  const Icon = ICONS[kind];
  return (
    <Icon className="file-icon" data-kind={kind} size={size} strokeWidth={size > 32 ? 1 : 1.6} aria-hidden />
  );
}
