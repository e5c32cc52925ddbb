/** Where finished results are kept. */
import { BoundedMap } from './bounded-map.ts';
import { parseResult } from './result-text.ts';

/** A key holds the whole request and the compiler's build, so it may be long. A cache that throws counts as a miss. */
export interface Cache {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
}

export interface MemoryCacheOptions {
  /** The most characters of requests and results to keep. The default is 32 million. */
  readonly capacity?: number;
}

export function memoryCache({ capacity = 32_000_000 }: MemoryCacheOptions = {}): Cache {
  if (!(capacity >= 0)) throw new RangeError('the option `capacity` must be a number from 0');
  const entries = new BoundedMap<string>(capacity);
  return {
    get: (key) => entries.get(key),
    set: (key, value) => entries.set(key, value, key.length + value.length),
  };
}

/** An asynchronous cache is never waited for, so its failures must not go unhandled either. */
function attempt(step: () => unknown): unknown {
  try {
    const outcome = step();
    if (outcome instanceof Promise) outcome.catch(() => undefined);
    return outcome;
  } catch {
    return undefined;
  }
}

/** A user's store may give back anything. */
function isResultText(value: unknown): value is string {
  return typeof value === 'string' && attempt(() => parseResult(value)) !== undefined;
}

/** Asks the caches in order. A hit is copied into those before it. */
export function layeredCache(caches: readonly Cache[]): Cache {
  const store = (layers: readonly Cache[], key: string, value: string): void => {
    for (const cache of layers) attempt(() => cache.set(key, value));
  };
  return {
    get(key) {
      for (const [index, cache] of caches.entries()) {
        const value = attempt(() => cache.get(key));
        if (!isResultText(value)) continue;
        store(caches.slice(0, index), key, value);
        return value;
      }
      return undefined;
    },
    set: (key, value) => store(caches, key, value),
  };
}
