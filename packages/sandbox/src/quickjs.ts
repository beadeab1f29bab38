// Everything that depends on the internals of quickjs-emscripten 0.32.0 is in this file. self-check.ts tests it at start.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { RELEASE_SYNC } from 'quickjs-emscripten';
import { KB, MB } from './limits.js';
import { Stop } from './stop.js';

/** A QuickJS value. None is ever freed: the next `fromSnapshot` takes them all away. */
export type Handle = number;
export type Completion = { readonly value: Handle } | { readonly thrown: Handle };

type Imports = Record<string, Record<string, unknown>>;
type Ffi = Record<`QTS_${FfiName}`, (...args: (number | string)[]) => number>;
type FfiName =
  | `New${'Runtime' | 'Context' | 'String' | 'Float64' | 'Function'}`
  | `Get${'String' | 'Float64' | 'Undefined' | 'Prop'}`
  | `Runtime${'SetMaxStackSize' | 'EnableInterruptHandler'}`
  | 'Eval'
  | 'Call'
  | 'ResolveException'
  | 'ArgvGetJSValueConstPointer';

interface Emscripten {
  _malloc(bytes: number): number;
  _free(address: number): void;
  callbacks: object;
}

// TypeScript declares WebAssembly only along with the browser's globals.
declare const WebAssembly: {
  compile(bytes: Uint8Array): Promise<object>;
  Instance: new (module: object, imports: Imports) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { readonly buffer: ArrayBuffer };
};

// Memory is laid out as static data, the C stack, then the heap.
const PAGE = 64 * KB;
const SMALLEST_MEMORY = 16 * MB;
const MOST_STATIC_DATA = 128 * KB;
const C_STACK = 5 * MB;
/** Small enough that QuickJS notices plain recursion before the host's own stack overflows. */
const SCRIPT_STACK = 128 * KB;
/** Covers the allocator's own words before and after a block. */
const BLOCK_MARGIN = 32;
/** Covers what the C library allocates before the first block of ours. */
const START_UP_BLOCKS = 4 * KB;
const UTC_OFFSET_IN_STRUCT_TM = 36;
const STEPS_PER_POLL = 10_000;
const EVAL_FLAGS = { run: 0, check: 1 << 5 };

let compiled: Promise<object> | undefined;

async function compileWasm(): Promise<object> {
  const library = createRequire(import.meta.url).resolve('quickjs-emscripten');
  const file = createRequire(library).resolve('@jitl/quickjs-wasmfile-release-sync/wasm');
  return WebAssembly.compile(await readFile(file));
}

/** One QuickJS context in a memory of fixed size, which can go back to a snapshot whatever was done to it. */
export class QuickJs {
  /** How many more steps may run before a `Stop`. */
  stepsLeft = Infinity;
  /** How often QuickJS has asked for the local time zone. It is always told UTC. */
  localTimeReadings = 0;

  private readonly memory: { readonly buffer: ArrayBuffer };
  private readonly bytes: Buffer;
  private module!: Emscripten;
  private ffi!: Ffi;
  private reinstantiate!: () => void;
  private context = 0;

  private ballast = { start: 0, end: 0 };
  private snapshot: { readonly start: number; readonly bytes: Uint8Array }[] | undefined;
  private isInterrupted = false;
  private readonly functions: ((argument: number) => number)[] = [];

  private constructor(private readonly heapSize: number) {
    const pages = Math.max(SMALLEST_MEMORY, MOST_STATIC_DATA + C_STACK + heapSize) / PAGE;
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.bytes = Buffer.from(this.memory.buffer);
  }

  static async start(heapSize: number): Promise<QuickJs> {
    const quickJs = new QuickJs(heapSize);
    await quickJs.load();
    quickJs.openContext();
    return quickJs;
  }

  private async load(): Promise<void> {
    const [wasm, loadModule, Bindings] = await Promise.all([
      (compiled ??= compileWasm()),
      RELEASE_SYNC.importModuleLoader() as Promise<unknown> as Promise<(options: object) => Promise<Emscripten>>,
      RELEASE_SYNC.importFFI() as Promise<unknown> as Promise<new (module: Emscripten) => Ffi>,
    ]);
    let instantiate: () => void;
    this.module = await loadModule({
      wasmMemory: this.memory,
      instantiateWasm: (imports: Imports, adopt: (instance: object) => void) => {
        const confined = this.confine(imports);
        instantiate = () => adopt(new WebAssembly.Instance(wasm, confined));
        instantiate();
      },
    });
    this.ffi = new Bindings(this.module);
    this.reinstantiate = () => {
      instantiate();
      this.ffi = new Bindings(this.module);
    };
    this.module.callbacks = {
      shouldInterrupt: () => {
        if ((this.stepsLeft -= STEPS_PER_POLL) < 0) throw new Stop('steps');
        return 0;
      },
      callFunction: (_: unknown, context: number, _this: number, count: number, args: number, id: number) => {
        const { QTS_ArgvGetJSValueConstPointer, QTS_GetFloat64, QTS_NewFloat64 } = this.ffi;
        const argument = count > 0 ? QTS_GetFloat64(context, QTS_ArgvGetJSValueConstPointer(args, 0)) : NaN;
        return QTS_NewFloat64(context, this.functions[id - 1]!(argument));
      },
      freeHostRef: () => undefined,
    };
  }

  /** Cuts the module off from the machine. The imports' names are minified, so each is known by what its code calls. */
  private confine(imports: Imports): Imports {
    const replace = (original: (...args: unknown[]) => unknown): unknown => {
      const code = String(original);
      if (code.includes('.callbacks.')) return original;
      if (code.includes('.grow(')) return () => halt('memory');
      if (code.includes('.getSeconds(')) {
        return (_time: bigint, fields: number) => {
          this.localTimeReadings++;
          this.bytes.writeInt32LE(0, fields + UTC_OFFSET_IN_STRUCT_TM);
        };
      }
      if (code.includes('.getTimezoneOffset(')) return () => undefined;
      // The clock, the environment, output, timers and exit. Only start-up has a use for any of them.
      return (...args: unknown[]) => (this.snapshot ? halt('fault') : original(...args));
    };
    const confined: Imports = {};
    for (const [group, members] of Object.entries(imports)) {
      confined[group] = { ...members };
      for (const [name, member] of Object.entries(members)) {
        if (typeof member === 'function') confined[group][name] = replace(member as () => unknown);
      }
    }
    return confined;
  }

  private openContext(): void {
    // The module takes no memory under 16 MB, so a block that is never touched uses up what the limit does not allow.
    const surplus = this.bytes.length - (MOST_STATIC_DATA + C_STACK + this.heapSize);
    const start = this.module._malloc(surplus);
    this.ballast = { start, end: start + surplus };
    const runtime = this.ffi.QTS_NewRuntime();
    this.ffi.QTS_RuntimeSetMaxStackSize(runtime, SCRIPT_STACK);
    this.ffi.QTS_RuntimeEnableInterruptHandler(runtime);
    this.context = this.ffi.QTS_NewContext(runtime, 0);
  }

  /** Fixes the state that `fromSnapshot` returns to. Handles made before this stay valid. */
  takeSnapshot(): void {
    // No gap in the heap is this large, so the block lies just past everything in use.
    const heapEnd = this.module._malloc(256 * KB);
    this.module._free(heapEnd);
    const spans = [
      [0, this.ballast.start - C_STACK],
      [this.ballast.start - START_UP_BLOCKS, this.ballast.start + BLOCK_MARGIN],
      [this.ballast.end - BLOCK_MARGIN, heapEnd + BLOCK_MARGIN],
    ] as const;
    this.snapshot = spans.map(([start, end]) => ({ start, bytes: new Uint8Array(this.bytes.subarray(start, end)) }));
  }

  /** Whether the static data ends where the snapshot takes it to: the far end of the stack must be untouched. */
  hasExpectedLayout(): boolean {
    const staticEnd = this.ballast.start - C_STACK;
    if (staticEnd <= 0 || staticEnd > MOST_STATIC_DATA) return false;
    return this.bytes.subarray(staticEnd, staticEnd + PAGE).equals(Buffer.alloc(PAGE));
  }

  /** Runs `work` from the snapshot, whether the work before it returned, threw or was cut off. */
  fromSnapshot<Result>(work: () => Result): Result {
    // Unwinding leaves the C stack pointer where it was. It lives in the instance, out of the snapshot's reach.
    if (this.isInterrupted) this.reinstantiate();
    this.isInterrupted = true;
    for (const { start, bytes } of this.snapshot!) this.bytes.set(bytes, start);
    const result = work();
    this.isInterrupted = false;
    return result;
  }

  /** Runs global code, or only parses it. Positions in stack traces carry the name `file`. */
  evaluate(code: string, file: string, mode: keyof typeof EVAL_FLAGS): Completion {
    const { address, length } = this.write(code);
    return this.complete(this.ffi.QTS_Eval(this.context, address, length, file, 0, EVAL_FLAGS[mode]));
  }

  call(callee: Handle, ...args: Handle[]): Completion {
    const list = this.module._malloc(4 * args.length);
    args.forEach((handle, index) => this.bytes.writeUInt32LE(handle, list + 4 * index));
    return this.complete(this.ffi.QTS_Call(this.context, callee, this.ffi.QTS_GetUndefined(), args.length, list));
  }

  property(holder: Handle, name: string): Handle {
    return this.ffi.QTS_GetProp(this.context, holder, this.newText(name));
  }

  newNumber(value: number): Handle {
    return this.ffi.QTS_NewFloat64(this.context, value);
  }

  /** A function through which only numbers pass. */
  newFunction(implementation: (argument: number) => number): Handle {
    return this.ffi.QTS_NewFunction(this.context, '', 1, 0, this.functions.push(implementation));
  }

  /** Text crosses as a C string, which NUL cuts and a lone surrogate damages. JSON has neither. */
  newText(json: string): Handle {
    const { address } = this.write(json);
    const handle = this.ffi.QTS_NewString(this.context, address);
    this.module._free(address);
    return handle;
  }

  /** The text of a value, measured before it is copied. */
  readText(handle: Handle, mostBytes: number): string {
    const start = this.ffi.QTS_GetString(this.context, handle);
    if (start === 0) halt('fault');
    const end = this.bytes.indexOf(0, start);
    return end - start > mostBytes ? halt('output') : this.bytes.toString('utf8', start, end);
  }

  private write(text: string): { address: number; length: number } {
    const length = Buffer.byteLength(text);
    const address = this.module._malloc(length + 1) || halt('memory');
    this.bytes.write(text, address, length);
    this.bytes[address + length] = 0;
    return { address, length };
  }

  private complete(value: Handle): Completion {
    const thrown = this.ffi.QTS_ResolveException(this.context, value);
    return thrown === 0 ? { value } : { thrown };
  }
}

function halt(reason: Stop['reason']): never {
  throw new Stop(reason);
}
