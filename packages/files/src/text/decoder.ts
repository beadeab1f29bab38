import { isAscii } from 'node:buffer';
import { cannotRead, shown, warn, type Fault } from '../errors.js';
import {
  decoderFor,
  decodeUtf8,
  foreignFormat,
  HEAD_BYTES,
  isMostlyUtf8,
  markedEncoding,
  UNDECODABLE,
  unmarkedUtf16,
  wholeCharacters,
  type ByteDecoder,
} from './encodings.js';

/** How a file's bytes become text. */
export interface TextOptions {
  /**
   * The encoding of files that have no byte-order mark, such as `'windows-1250'`. By default it is UTF-8 or UTF-16
   * where the bytes are that, and else Windows-1252, with a notice.
   */
  readonly encoding?: string | undefined;
  /** Hears what was assumed about a file, such as its encoding. By default that is a warning on standard error. */
  readonly onNotice?: ((message: string) => void) | undefined;
}

const NO_BYTES: Buffer = Buffer.alloc(0);
const LINE_FEED = 10;

/** The one decoding step. It takes a file chunk by chunk, and gives text whose lines end in `\n`. */
export class Decoder {
  private held = NO_BYTES;
  private hasBegun = false;
  private isUtf8 = false;
  /** Set once the encoding is known to be another than UTF-8. Until either is known, all has been ASCII. */
  private other: ByteDecoder | undefined;
  private atStart = true;
  private afterReturn = false;

  constructor(
    private readonly name: string,
    private readonly options: TextOptions,
  ) {}

  decode(chunk: Buffer, isLast: boolean): string {
    const bytes = this.held.length > 0 ? Buffer.concat([this.held, chunk]) : chunk;
    if (!this.hasBegun) {
      // A whole line is enough, so that a short first record on a pipe is not kept waiting.
      if (bytes.length < HEAD_BYTES && !isLast && !(bytes.length > 2 && bytes.includes(LINE_FEED))) {
        this.held = bytes;
        return '';
      }
      this.begin(bytes);
    }
    const whole = this.other || isLast ? bytes : bytes.subarray(0, wholeCharacters(bytes));
    if (!this.other && !this.isUtf8 && !isAscii(whole)) this.guess(whole);
    this.held = this.other ? NO_BYTES : bytes.subarray(whole.length);
    return this.tidy(this.other ? this.other.write(bytes) + ((isLast && this.other.end()) || '') : decodeUtf8(whole));
  }

  private begin(head: Buffer): void {
    this.hasBegun = true;
    const format = foreignFormat(head);
    if (format) throw cannotRead(this.name, `it is ${format}, not text.`, 'Save or unpack it as CSV or plain text.');
    const encoding = markedEncoding(head) ?? this.options.encoding ?? unmarkedUtf16(head);
    if (encoding === undefined) {
      if (head.includes(0)) throw cannotRead(this.name, 'it holds zero bytes, so it is not text.');
    } else if (/^utf[-_]?8$/i.test(encoding)) this.isUtf8 = true;
    else this.other = decoderFor(encoding);
  }

  private guess(bytes: Buffer): void {
    this.isUtf8 = isMostlyUtf8(bytes);
    if (this.isUtf8) return;
    this.other = decoderFor('windows-1252');
    (this.options.onNotice ?? warn)(
      `${shown(this.name)} is not UTF-8, so it was read as Windows-1252. If its letters come out wrong, name its encoding with --encoding.`,
    );
  }

  private tidy(decoded: string): string {
    if (decoded === '') return '';
    let text = this.atStart ? decoded.replace(/^\uFEFF+/, '') : decoded;
    if (this.afterReturn && text.startsWith('\n')) text = text.slice(1);
    this.atStart = false;
    this.afterReturn = decoded.endsWith('\r');
    return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }
}

/** The fault of a line or a record, if it holds bytes that could not be decoded. */
export function undecodable(line: number, text: string): Fault | undefined {
  if (!text.includes(UNDECODABLE)) return undefined;
  return {
    line,
    text: text.replaceAll(UNDECODABLE, '\uFFFD'),
    message: "Some bytes here are not text in the file's encoding.",
    hint: 'Retype them and save the file as UTF-8, or name its encoding with --encoding.',
  };
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
