/**
 * Comparing a request with others means reading all its source. For a long list of them that would hold the calling
 * thread for too long, so they are submitted a few at a time, in the turns that follow.
 */
import type { Handle } from './handles.ts';

const SLICE_MILLISECONDS = 1;

/** Any question but `ready` submits the request first, so no caller can tell that it was put off. */
class PutOffHandle<Result> implements Handle<Result> {
  #submit: (() => Handle<Result>) | null;
  #handle: Handle<Result> | null = null;
  #ready: Promise<Result> | null = null;
  #onSubmit: ((handle: Handle<Result>) => void) | null = null;

  constructor(submit: () => Handle<Result>) {
    this.#submit = submit;
  }

  static submit<Result>(putOff: PutOffHandle<Result>): Handle<Result> {
    if (putOff.#submit !== null) {
      putOff.#handle = putOff.#submit();
      putOff.#submit = null;
      putOff.#onSubmit?.(putOff.#handle);
    }
    return putOff.#handle as Handle<Result>;
  }

  get isReady(): boolean {
    return PutOffHandle.submit(this).isReady;
  }

  get ready(): Promise<Result> {
    this.#ready ??=
      this.#handle?.ready ??
      new Promise((resolve) => {
        this.#onSubmit = (handle) => resolve(handle.ready);
      });
    return this.#ready;
  }

  result(): Result {
    return PutOffHandle.submit(this).result();
  }
}

export interface PreparedRequest {
  readonly priority: number;
  readonly submit: () => Handle<never>;
}

export class Backlog {
  /** The next request is last. A `PriorityQueue` would shift its entries for each one of a long list, within the call. */
  private waiting: { readonly priority: number; readonly handle: PutOffHandle<never> }[] = [];

  add(requests: readonly PreparedRequest[]): Handle<never>[] {
    const added = requests.map(({ priority, submit }) => ({ priority, handle: new PutOffHandle(submit) }));
    if (this.waiting.length === 0) this.continueSoon();
    this.waiting = [...added].reverse().concat(this.waiting);
    this.waiting.sort((first, second) => first.priority - second.priority);
    return added.map(({ handle }) => handle);
  }

  /** False if no request here has a higher priority. */
  submitOneAbove(priority: number): boolean {
    const next = this.waiting.at(-1);
    if (next === undefined || next.priority <= priority) return false;
    this.waiting.pop();
    PutOffHandle.submit(next.handle);
    return true;
  }

  submitUntil(deadline: number): void {
    while (this.submitOneAbove(Number.NEGATIVE_INFINITY)) if (performance.now() > deadline) return;
  }

  private continueSoon(): void {
    setTimeout(() => {
      this.submitUntil(performance.now() + SLICE_MILLISECONDS);
      if (this.waiting.length > 0) this.continueSoon();
    });
  }
}
