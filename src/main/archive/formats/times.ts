const NTFS_EPOCH_MS = -11_644_473_600_000;

/** A Windows FILETIME: tenths of microseconds since 1601, or zero for none. */
export function fromWindowsTime(bytes: Buffer, at: number): number | undefined {
  if (bytes.readUInt32LE(at + 4) === 0) return undefined;
  return Number(bytes.readBigUInt64LE(at) / 10_000n) + NTFS_EPOCH_MS;
}

const MOST_KNOWN_HOURS = 65_536;
const knownHours = new Map<number, number>();

/** DOS times are local. Finding the zone's offset is slow, so it is done once for each hour. */
export function fromDosTime(stamp: number): number | undefined {
  if (stamp >>> 16 === 0) return undefined;
  const key = stamp >>> 11;
  let hour = knownHours.get(key);
  if (hour === undefined) {
    hour = new Date(1980 + (stamp >>> 25), ((stamp >> 21) & 15) - 1, (stamp >> 16) & 31, key & 31).getTime();
    if (knownHours.size === MOST_KNOWN_HOURS) knownHours.clear();
    knownHours.set(key, hour);
  }
  return hour + ((stamp >> 5) & 63) * 60_000 + (stamp & 31) * 2000;
}
