// A result is a figure, with the limit beyond which the bench fails.

const MEMORY_LIMIT_MB = 400;

const megabytes = (bytes) => `${(bytes / 1e6).toFixed(bytes < 1e8 ? 1 : 0)} MB`;
const FIGURES = {
  seconds: ['time', (seconds) => `${seconds.toFixed(2)} s`],
  peakBytes: ['peak memory', megabytes],
  bytes: ['size', megabytes],
};

export const formatRatio = (value) => `${value.toFixed(2)}×`;

/** Two of `race`'s summaries: ours may be at most `limit` times the peer's in `seconds`, `peakBytes` or `bytes`. */
export function ratio(ours, peer, limit, figure = 'seconds') {
  const [measure, format] = FIGURES[figure];
  const value = ours[figure] / peer[figure];
  return {
    measure,
    value,
    ours: format(ours[figure]),
    peerName: peer.name,
    peer: `${peer.name}: ${format(peer[figure])}`,
    ratio: formatRatio(value),
    limit: formatRatio(limit),
    isWithin: value <= limit,
  };
}

/** A figure with a fixed limit, such as `atMost('sorting', 62, 100, 'ms')`. */
export function atMost(measure, value, limit, unit) {
  return {
    measure,
    ours: `${Math.round(value)} ${unit}`,
    limit: `${limit} ${unit}`,
    isWithin: value <= limit,
  };
}

export const withinMemory = ({ peakBytes }) => atMost('peak memory', peakBytes / 1e6, MEMORY_LIMIT_MB, 'MB');

/** A table with a line for each result. */
export const RESULT_TABLE = {
  columns: ['Work', 'Measure', 'Valise', 'Peer', 'Ratio'],
  lines: (name, results) =>
    results.map(({ measure, ours, peer, ratio }) => [name, measure, ours, peer, ratio]),
};
