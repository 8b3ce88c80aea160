const NTFS_EPOCH_MS = -11_644_473_600_000;

/** A Windows FILETIME: tenths of microseconds since 1601, or zero for none. */
export function fromWindowsTime(bytes: Buffer, at: number): number | undefined {
  if (bytes.readUInt32LE(at + 4) === 0) return undefined;
  return Number(bytes.readBigUInt64LE(at) / 10_000n) + NTFS_EPOCH_MS;
}

let recentHour = { key: 0, milliseconds: 0 };

/** DOS times are local. Finding the zone's offset is slow, and neighbours mostly share their hour. */
export function fromDosTime(stamp: number): number | undefined {
  const key = stamp >>> 11;
  if (stamp >>> 16 === 0) return undefined;
  if (key !== recentHour.key) {
    const hour = new Date(1980 + (stamp >>> 25), ((stamp >> 21) & 15) - 1, (stamp >> 16) & 31, key & 31);
    recentHour = { key, milliseconds: hour.getTime() };
  }
  return recentHour.milliseconds + ((stamp >> 5) & 63) * 60_000 + (stamp & 31) * 2000;
}
