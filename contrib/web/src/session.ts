// The page's side of the worker.
import type { Bytes, Game, Jobs, Reply, Request } from './protocol.ts';

export const fromBase64 = (text: string): Bytes => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

async function compileEngine(): Promise<WebAssembly.Module> {
  const packed = await fetch(`data:application/gzip;base64,${PACKED_ENGINE}`);
  const plain = new Response(packed.body?.pipeThrough(new DecompressionStream('gzip')));
  return WebAssembly.compile(await plain.arrayBuffer());
}

const engine = compileEngine();
const workerAddress = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

export class Cancelled extends Error {}

type Result<Name extends keyof Jobs> = Promise<Awaited<ReturnType<Jobs[Name]>>>;

/** One game's files in a worker. After a crash or a cancel, the next job starts a new one. Each job is timed. */
export class Session {
  onProgress: (done: number, total: number) => void = () => undefined;
  /** How often the work has been cancelled. */
  cancels = 0;
  private worker?: { thread: Worker; opened: Result<'open'> };
  private queue: Promise<unknown> = Promise.resolve();
  private abort?: (error: Error) => void;
  private readonly game: Game;

  constructor(game: Game) {
    this.game = game;
  }

  open(): Result<'open'> {
    return this.inTurn(async () => (await this.start()).opened);
  }

  run<Name extends Exclude<keyof Jobs, 'open'>>(name: Name, ...words: Parameters<Jobs[Name]>): Result<Name> {
    return this.inTurn(async () => {
      const { thread, opened } = await this.start();
      await opened;
      const start = performance.now();
      return this.ask(thread, { name, words }).finally(() => performance.measure(name, { start }));
    }) as Result<Name>;
  }

  /** Each job that runs or waits fails with Cancelled. The worker's memory is freed. */
  cancel(): void {
    this.cancels += 1;
    performance.clearMeasures();
    this.stop(new Cancelled());
  }

  private stop(error: Error): void {
    this.worker?.thread.terminate();
    this.worker = undefined;
    this.abort?.(error);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const { cancels } = this;
    const result = this.queue
      .then(() => engine)
      .then(() => {
        if (cancels !== this.cancels) throw new Cancelled();
        return work();
      });
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async start(): Promise<{ thread: Worker; opened: Result<'open'> }> {
    const words = [await engine, this.game];
    if (!this.worker) {
      const thread = new Worker(workerAddress);
      thread.onerror = (event) => this.stop(new Error(`the conversion stopped: ${event.message}`));
      this.worker = { thread, opened: this.ask(thread, { name: 'open', words }) as Result<'open'> };
    }
    return this.worker;
  }

  private ask(thread: Worker, request: Request): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.abort = reject;
      thread.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ('progress' in data) this.onProgress(...data.progress);
        else if ('result' in data) resolve(data.result);
        else if (data.hasCrashed) this.stop(new Error(data.error));
        else reject(new Error(data.error));
      };
      thread.postMessage(request);
    });
  }
}
