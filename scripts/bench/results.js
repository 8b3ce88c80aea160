// A result is one line of the table: a figure held against its target.

const MEMORY_LIMIT_MB = 400;

const megabytes = (bytes) => `${(bytes / 1e6).toFixed(bytes < 1e8 ? 1 : 0)} MB`;
const FIGURES = {
  seconds: ['time', (seconds) => `${seconds.toFixed(2)} s`],
  peakBytes: ['peak memory', megabytes],
  bytes: ['size', megabytes],
};

/** Two of `race`'s summaries: ours may be at most `limit` times the peer's in `seconds`, `peakBytes` or `bytes`. */
export function ratio(ours, peer, limit, figure = 'seconds') {
  const [measure, format] = FIGURES[figure];
  const value = ours[figure] / peer[figure];
  return {
    measure,
    ours: format(ours[figure]),
    peer: `${peer.name}: ${format(peer[figure])}`,
    ratio: `${value.toFixed(2)}×`,
    target: `${limit}×`,
    met: value <= limit,
  };
}

/** A figure with a fixed limit, such as `atMost('sorting', 62, 100, 'ms')`. */
export function atMost(measure, value, limit, unit) {
  return { measure, ours: `${Math.round(value)} ${unit}`, target: `${limit} ${unit}`, met: value <= limit };
}

export const withinMemory = ({ peakBytes }) => atMost('peak memory', peakBytes / 1e6, MEMORY_LIMIT_MB, 'MB');

export const failed = (error) => ({
  measure: `failed: ${error.message.replace(/[\s|]+/g, ' ')}`,
  met: false,
});

export const TABLE_HEAD = `| Work | Measure | Valise | Peer | Ratio | At most | |\n|${' --- |'.repeat(7)}`;

export function formatResult(work, { measure, ours, peer, ratio, target, met }) {
  return `| ${[work, measure, ours, peer, ratio, target, met ? 'met' : '**missed**'].join(' | ')} |`;
}
