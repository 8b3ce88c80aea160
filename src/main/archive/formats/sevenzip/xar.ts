import type { Fields } from './item';

/** Brings the records of a xar in line with those of other formats. It keeps what earlier ones told. */
export function xarMender(): (fields: Map<string, string>) => Fields {
  const byInode = new Map<string | undefined, string>();
  return (fields) => {
    const [type, inode] = [fields.get('Type'), fields.get('iNode')];
    const original = type === 'hardlink' ? byInode.get(inode) : undefined;
    // The table of contents is listed as if it were a file.
    if (!type) fields.set('Alternate Stream', '+');
    if (!fields.get('Size')) fields.set('Size', '0');
    if (original !== undefined) fields.set('Hard Link', original);
    else if (type === 'hardlink' && inode) byInode.set(inode, fields.get('Path') ?? '');
    return fields;
  };
}
