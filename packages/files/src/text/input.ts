import { randomUUID } from 'node:crypto';
import { open, rm, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { reasonOf } from '@rulewright/core/internal';
import { asInputError, cannotRead } from '../errors.js';
import { Decoder, type TextOptions } from './decoder.js';

/** A path, `-` for standard input, or a stream of bytes. */
export type InputSource = string | AsyncIterable<Uint8Array>;

const CHUNK_BYTES = 64 * 1024;

/** A file or a pipe, as chunks of decoded text. */
export class Input {
  /** Bytes read in the current pass. */
  private position = 0;
  private isCopying = false;
  private passes = 0;
  /** What a pipe gave before `keep`, in case it is called. */
  private early: Buffer[] | undefined = [];
  private leftover: string | undefined;

  private constructor(
    readonly name: string,
    private readonly options: TextOptions,
    private file: FileHandle | undefined,
    private pipe: AsyncIterator<Uint8Array> | undefined,
    private size: number,
  ) {}

  static async open(source: InputSource, options: TextOptions): Promise<Input> {
    if (source === '-' || typeof source !== 'string') {
      const stream = source === '-' ? process.stdin : source;
      const name = stream === process.stdin ? 'standard input' : 'the input';
      return new Input(name, options, undefined, stream[Symbol.asyncIterator](), 0);
    }
    let file: FileHandle | undefined;
    try {
      file = await open(source);
      const stats = await file.stat();
      if (stats.isDirectory()) throw cannotRead(source, 'it is a folder.');
      if (stats.isFile()) return new Input(source, options, file, undefined, stats.size);
      return new Input(source, options, undefined, file.createReadStream()[Symbol.asyncIterator](), 0);
    } catch (thrown) {
      await file?.close();
      throw asInputError(source, thrown);
    }
  }

  /** How much of the current pass is done, from 0 to 1. Unknown for a pipe. */
  get progress(): number | undefined {
    return this.pipe ? undefined : Math.min(1, this.position / Math.max(1, this.size));
  }

  /** The text from its start. A pipe can be read again only after `keep`, and once the first pass has ended. */
  async *chunks(): AsyncGenerator<string, void> {
    const decoder = new Decoder(this.name, this.passes++ === 0 ? this.options : { ...this.options, onNotice() {} });
    this.position = 0;
    for (let isLast = false; !isLast;) {
      const bytes = await this.read().catch((thrown: unknown) => Promise.reject(asInputError(this.name, thrown)));
      isLast = bytes === undefined;
      const text = decoder.decode(bytes ?? Buffer.alloc(0), isLast);
      if (text !== '') yield text;
    }
  }

  /** Says whether there will be a second pass. For one, a pipe is copied to a temporary file as it is read. */
  async keep(wanted: boolean): Promise<void> {
    const early = this.early ?? [];
    this.early = undefined;
    if (!wanted || this.file) return;
    const path = join(tmpdir(), `rulewright-${randomUUID()}`);
    this.file = await open(path, 'wx+', 0o600).catch((thrown: unknown) => this.failToCopy(thrown));
    this.isCopying = true;
    // Removed while open, it goes however the process ends.
    await rm(path).catch(() => (this.leftover = path));
    for (const bytes of early) await this.copy(bytes);
  }

  async close(): Promise<void> {
    const { file, pipe, leftover } = this;
    this.pipe = this.leftover = undefined;
    await pipe?.return?.();
    await file?.close();
    if (leftover !== undefined) await rm(leftover, { force: true });
  }

  private async read(): Promise<Buffer | undefined> {
    if (this.pipe) return this.readPipe(this.pipe);
    if (!this.file || this.position >= this.size) return undefined;
    // What was added since the file was opened is left out, so that every pass sees the same records.
    const wanted = Math.min(CHUNK_BYTES, this.size - this.position);
    const { buffer, bytesRead } = await this.file.read(Buffer.allocUnsafe(wanted), 0, wanted, this.position);
    if (bytesRead === 0) throw cannotRead(this.name, 'it became shorter while it was being read.');
    this.position += bytesRead;
    return buffer.subarray(0, bytesRead);
  }

  private async readPipe(pipe: AsyncIterator<Uint8Array>): Promise<Buffer | undefined> {
    const next = await pipe.next();
    if (next.done) {
      this.pipe = undefined;
      this.position = this.size;
      return undefined;
    }
    const bytes = Buffer.from(next.value);
    this.early?.push(bytes);
    if (this.isCopying) await this.copy(bytes);
    return bytes;
  }

  private async copy(bytes: Buffer): Promise<void> {
    await this.file!.appendFile(bytes).catch((thrown: unknown) => this.failToCopy(thrown));
    this.size += bytes.length;
  }

  private failToCopy(thrown: unknown): never {
    const hint = 'Give the data as a file, or set TMPDIR to a folder with room for it.';
    throw cannotRead(this.name, `a temporary copy of it could not be written. ${reasonOf(thrown)}`, hint);
  }
}

/** Reads chunks until `isEnough` says so. Gives that start of the text, and all the chunks from the first again. */
export async function peek(
  chunks: AsyncIterableIterator<string>,
  isEnough: (head: string) => boolean,
): Promise<{ head: string; chunks: AsyncIterableIterator<string> }> {
  let head = '';
  for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
    head += next.value;
    if (isEnough(head)) break;
  }
  async function* again(): AsyncGenerator<string, void> {
    yield head;
    yield* chunks;
  }
  return { head, chunks: again() };
}
