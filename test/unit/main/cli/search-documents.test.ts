import { describe, expect, it } from 'vitest';
import { fixture, packageOf } from '../../../support/craft-documents';
import { writeTree } from '../../../support/files';
import { valise } from '../../../support/programs';

const cwd = writeTree({
  'a.zip': packageOf({
    'report.pdf': fixture('report.pdf'),
    'accounts.xlsx': fixture('accounts.xlsx'),
    'notes.txt': 'no albatross\n',
  }),
  'scans.zip': packageOf({ 'scan.pdf': fixture('scan.pdf') }),
  'loose/talk.pptx': fixture('talk.pptx'),
});
const search = (...args: string[]) => valise(['search', '--documents', ...args], { cwd });

describe('valise search --documents', () => {
  it('prints the place where a line number would be', () => {
    expect(search('albatross', 'a.zip')).toEqual({
      status: 0,
      stdout:
        'report.pdf:page 3:An albatross was seen in December.\n' +
        'accounts.xlsx:sheet Sightings 2024!AB500:One albatross\n' +
        'notes.txt:1:no albatross\n',
      stderr: '',
    });
  });

  it('adds the place to the JSON of documents alone', () => {
    const lines = search('--json', 'albatross', 'a.zip').stdout.trim().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toEqual([
      expect.objectContaining({ path: 'report.pdf', page: 3, column: 4 }),
      {
        archive: 'a.zip',
        path: 'accounts.xlsx',
        line: 15,
        column: 5,
        text: 'One albatross',
        sheet: 'Sightings 2024',
        cell: 'AB500',
      },
      { archive: 'a.zip', path: 'notes.txt', line: 1, column: 4, text: 'no albatross' },
    ]);
  });

  it('does not say “no match” of a scan', () => {
    expect(search('albatross', 'scans.zip')).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('scan.pdf: The document has no text to search.'),
    });
    expect(search('penguin', 'a.zip').status).toBe(1);
  });

  it('reads a document that is named itself as a document, not as a zip', () => {
    expect(search('lighthouse', 'loose/talk.pptx').stdout).toBe('loose/talk.pptx:slide 1:A new lighthouse\n');
  });
});
