import { ChevronRight } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import type { ArchiveSummary, Row } from '../../../shared/ipc/browse';
import type { EntryId } from '../../../shared/ipc/ids';
import { printable } from '../../../shared/printable';
import {
  formatCount,
  formatCrc32,
  formatDate,
  formatPermissions,
  formatSize,
} from '../../../shared/text/format';
import { formatName } from '../../../shared/text/formats';
import { detailsText } from '../../../shared/text/preview';
import { invoke } from '../../shell/ipc';
import { useLayoutValue } from '../../shell/layout';
import { useWork, type Work } from '../../shell/use-work';
import { Button } from '../../ui/Button';
import { ProblemText, Spinner } from '../../ui/feedback';
import { PathText } from '../../ui/PathText';
import { keepingFocusNearby } from './focus';

type Fact = readonly [label: string, value: ReactNode];

function Facts({ facts }: { readonly facts: readonly Fact[] }): ReactNode {
  return (
    <div className="facts" role="group" aria-label={detailsText.details} tabIndex={0}>
      <dl>
        {facts.map(
          ([label, value]) =>
            value && (
              <div key={label}>
                <dt>{label}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
    </div>
  );
}

const known = <Value,>(value: Value | undefined, format: (value: Value) => ReactNode): ReactNode =>
  value === undefined ? undefined : format(value);

const plain = (text: string): ReactNode => text && <bdi>{printable(text)}</bdi>;
const lines = (texts: readonly string[]): ReactNode => texts.map(printable).join('\n');

function modeText(mode: number): ReactNode {
  return (
    <code dir="ltr">{`${formatPermissions(mode)} ${(mode & 0o7777).toString(8).padStart(4, '0')}`}</code>
  );
}

function Sha256({ id }: { readonly id: EntryId }): ReactNode {
  const [isWanted, setWanted] = useState(false);
  return (
    <div aria-live="polite">
      {!isWanted ? (
        <Button onClick={keepingFocusNearby(() => setWanted(true))}>{detailsText.calculate}</Button>
      ) : (
        <Digest id={id} />
      )}
    </div>
  );
}

function Digest({ id }: { readonly id: EntryId }): ReactNode {
  const { value, problem } = useWork(
    useCallback<Work<string>>((signal, show) => invoke('preview:sha256', id, signal).then(show), [id]),
  );
  if (problem) return <ProblemText problem={{ ...problem, path: undefined }} />;
  return value ? <code dir="ltr">{value}</code> : <Spinner />;
}

const summaryOf = ({ size, modified }: Row): string =>
  [size !== undefined && formatSize(size), modified !== undefined && formatDate(modified)]
    .filter(Boolean)
    .join(' · ');

export function EntryDetails({
  row,
  foldable,
}: {
  readonly row: Row;
  readonly foldable: boolean;
}): ReactNode {
  const [isOpen, setOpen] = useLayoutValue('preview.details', 0);
  const facts = (
    <Facts
      facts={[
        [detailsText.path, <PathText path={row.path} />],
        [detailsText.size, known(row.size, detailsText.exactSize)],
        [detailsText.packedSize, known(row.packedSize, detailsText.exactSize)],
        [detailsText.modified, known(row.modified, formatDate)],
        [detailsText.method, row.type !== 'directory' && known(row.method, plain)],
        [detailsText.encrypted, row.encrypted && detailsText.yes],
        [detailsText.mode, known(row.mode, modeText)],
        [
          detailsText.crc32,
          row.type !== 'directory' && known(row.crc32, (crc) => <code dir="ltr">{formatCrc32(crc)}</code>),
        ],
        [detailsText.sha256, row.type === 'file' && <Sha256 id={row.id} />],
      ]}
    />
  );
  if (!foldable) return facts;
  return (
    <div className="details">
      <button type="button" aria-expanded={isOpen === 1} onClick={() => setOpen(1 - isOpen)}>
        <ChevronRight size={14} aria-hidden />
        {detailsText.details}
        {isOpen === 0 && (
          <span className="clipped muted" aria-hidden>
            {summaryOf(row)}
          </span>
        )}
      </button>
      {isOpen === 1 && facts}
    </div>
  );
}

export function ArchiveDetails({ archive }: { readonly archive: ArchiveSummary }): ReactNode {
  const { files, size, packedSize, encrypted, volumes, comment, scanning } = archive;
  const hasRatio = size > 0 && scanning === undefined;
  return (
    <Facts
      facts={[
        [detailsText.format, formatName(archive)],
        [detailsText.files, formatCount(files)],
        [detailsText.size, size > 0 && detailsText.exactSize(size)],
        [detailsText.packedSize, detailsText.exactSize(packedSize)],
        [detailsText.ratio, hasRatio && detailsText.ofOriginal(packedSize / size)],
        [detailsText.encrypted, encrypted && detailsText.yes],
        [detailsText.volumes, volumes.length > 1 && lines(volumes)],
        [detailsText.comment, comment && lines(comment.trimEnd().split(/\r\n?|\n/))],
      ]}
    />
  );
}
