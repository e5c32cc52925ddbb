/** Calls to functions in a worker. */

type Functions = Record<string, (...args: never[]) => unknown>;

interface Call {
  readonly id: number;
  readonly name: string;
  readonly args: never[];
}

interface Reply {
  readonly id: number;
  readonly value?: unknown;
  readonly failure?: string;
}

export function serve(functions: Functions): void {
  addEventListener('message', async ({ data: { id, name, args } }: MessageEvent<Call>) => {
    try {
      postMessage({ id, value: await functions[name](...args) } satisfies Reply);
    } catch (error) {
      postMessage({ id, failure: error instanceof Error ? error.message : String(error) } satisfies Reply);
    }
  });
}

/** What a call that is under way rejects with when its worker is stopped. */
export class Stopped extends Error {}

/** The worker starts with the first call, and again with the first after a `stop`. */
export class Remote<Api extends Functions> {
  private worker: Worker | null = null;
  private readonly waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private lastId = 0;

  constructor(private readonly script: string) {}

  get isBusy(): boolean {
    return this.waiting.size > 0;
  }

  call<Name extends keyof Api & string>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    const id = ++this.lastId;
    this.worker ??= this.start();
    this.worker.postMessage({ id, name, args });
    return new Promise((resolve, reject) =>
      this.waiting.set(id, { resolve: resolve as (value: unknown) => void, reject }),
    );
  }

  stop(cause: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = null;
    for (const { reject } of this.waiting.values()) reject(cause);
    this.waiting.clear();
  }

  private start(): Worker {
    const worker = new Worker(new URL(this.script, document.baseURI), { type: 'module' });
    worker.addEventListener('error', () => this.stop(new Error(`\`${this.script}\` could not be run`)));
    worker.addEventListener('message', ({ data: { id, value, failure } }: MessageEvent<Reply>) => {
      if (failure === undefined) this.waiting.get(id)?.resolve(value);
      else this.waiting.get(id)?.reject(new Error(failure));
      this.waiting.delete(id);
    });
    return worker;
  }
}
