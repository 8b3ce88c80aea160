import './thumbnails.css';
import { memo, useEffect, useState, type ReactNode } from 'react';
import type { Row } from '../../../shared/ipc/browse';
import { isPictureName } from '../../../shared/preview';
import { printable } from '../../../shared/printable';
import { RowName } from '../../shell/browser/RowName';
import { Rows, type RowAttributes } from '../../shell/browser/Rows';
import { FileIcon } from '../../ui/FileIcon';
import { madeThumbnail, wantThumbnail } from './thumbnails';

const CELL_WIDTH = 136;
const LINE_HEIGHT = 148;

const Cell = memo(function Cell({ row, ...attributes }: RowAttributes & { readonly row: Row }): ReactNode {
  const { id, name, type } = row;
  const [address, setAddress] = useState(madeThumbnail(id));
  const isPicture = type === 'file' && isPictureName(name);
  useEffect(() => (isPicture ? wantThumbnail(id, setAddress) : undefined), [id, isPicture]);
  return (
    <div className="thumbnail" role="option" title={printable(row.path)} {...attributes}>
      <div className="thumbnail-picture">
        {address ? (
          <img src={address} alt="" draggable={false} onError={() => setAddress(undefined)} />
        ) : (
          <FileIcon {...row} size={60} />
        )}
      </div>
      <RowName name={name} />
    </div>
  );
});

export default function ThumbnailGrid(): ReactNode {
  return (
    <Rows
      role="listbox"
      className="thumbnails"
      lineHeight={LINE_HEIGHT}
      cellWidth={CELL_WIDTH}
      renderRow={(row, attributes) => <Cell key={row.id} row={row} {...attributes} />}
    />
  );
}
