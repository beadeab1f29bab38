import type { Environment } from '../values/environment.js';
import type { Amount, Numeric } from './amount.js';

/** A standard or custom number format, compiled. */
export interface NumberFormat {
  /** About how many characters it writes besides the value's own digits. */
  readonly size: number;
  write(value: Numeric, environment: Environment): string;
  /** The amounts that may have been written as this text. The caller proves one by writing it again. */
  guess(text: string, environment: Environment): Amount[];
}
