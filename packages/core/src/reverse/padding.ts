import type { Environment } from '../values/environment.js';
import { plainText } from '../values/text.js';
import type { Field } from './plan.js';
import type { Reading } from './reading.js';

/** Reads a piece that fills no more than its field's width, and so may be padded with spaces. */
export function readPadded({ shape, width }: Field, piece: string, environment: Environment): Reading | undefined {
  const without = (spaces: number): string => (width > 0 ? piece.slice(spaces) : piece.slice(0, piece.length - spaces));
  let padding = 0;
  while (padding < piece.length && piece[width > 0 ? padding : piece.length - 1 - padding] === ' ') padding++;
  let found: Reading | undefined;
  for (let dropped = padding; dropped >= Math.max(0, padding - shape.ownSpaces); dropped--) {
    const reading = shape.read(without(dropped), environment);
    if (!reading) continue;
    if (reading.plain === undefined) {
      // Padded, null and the 0 that `# #` writes as one space look the same.
      found = found ? either(found, reading) : reading;
      continue;
    }
    if (found || dropped === 0) return found ?? reading;
    // A text's own spaces look just like padding here, so another place may show it with some of them.
    const fits = (value: unknown): boolean => {
      const text = plainText(value, environment);
      const spaces = piece.length - text.length;
      return spaces >= 0 && spaces <= padding && without(spaces) === text;
    };
    return { values: [...reading.values, piece], fits };
  }
  return found;
}

function either(first: Reading, second: Reading): Reading {
  return {
    ...first,
    values: [...first.values, ...second.values],
    fits: (value) => first.fits(value) || second.fits(value),
  };
}
