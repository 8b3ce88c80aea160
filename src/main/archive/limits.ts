/** Far above what real archives hold; docs/formats.md states them. */
export const LIMITS = {
  entries: 5_000_000,
  pathLength: 32_767,
  pathDepth: 1_000,
  linkLength: 4_095,
  /** One PAX header, long name or sparse map. */
  metadataBytes: 16 * 1024 * 1024,
  /** A sparse file with its holes: ext4's largest file. */
  sparseBytes: 2 ** 44,
  /** A few overlapping zip entries are damage and fail singly; more are a bomb. */
  overlappingEntries: 16,
} as const;
