import type { Problem, ProblemCode } from '../../../shared/problem';
import type { Sink } from '../reading/sink';
import { FileWriter, type FileSpec } from './file-writer';

const DAMAGE: readonly ProblemCode[] = [
  'damaged',
  'bad-checksum',
  'wrong-size',
  'truncated',
  'missing-volume',
];

/** Whether a file that failed this way may still yield some of its bytes. */
export const isDamage = ({ code }: Problem): boolean => DAMAGE.includes(code);

/** Writes whatever a format can deliver of a damaged file. It resolves to whether that was anything. */
export function writeWhatIsLeft(
  spec: FileSpec,
  request: (sink: Sink) => void,
  signal: AbortSignal,
): Promise<boolean> {
  return new Promise((resolve) => {
    let writer: FileWriter | undefined;
    let isSettled = false;
    const settle = (finish: () => void): void => {
      if (isSettled) return;
      isSettled = true;
      resolve(
        Promise.resolve()
          .then(finish)
          .then(() => writer !== undefined),
      );
    };
    const keep = (): void => settle(() => writer?.finish());
    request({
      takesUnverified: true,
      get closed() {
        return isSettled || signal.aborted;
      },
      write(chunk) {
        try {
          if (!isSettled && chunk.length > 0) (writer ??= new FileWriter(spec)).write(chunk);
        } catch (error) {
          settle(() => {
            writer?.discard();
            throw error;
          });
        }
      },
      end: keep,
      fail: keep,
    });
  });
}
