/** What a script's expressions are worth, as far as that shows without running it. */
import type * as js from '@babel/types';
import type { FileSpan, Stretch } from '@wgslc/source';
import type { Scope } from './scope.ts';

export const UNKNOWN: unique symbol = Symbol('unknown');

/** A `${…}` whose text is not known. */
export interface Hole {
  readonly hole: FileSpan;
}

export type Piece = Stretch | Hole;

/** A string that remembers where its parts were written. */
export class Text {
  constructor(readonly pieces: readonly Piece[]) {}

  /** `null` if it has a hole. */
  get string(): string | null {
    const parts = this.pieces.map((piece) => ('hole' in piece ? null : textOf(piece)));
    return parts.includes(null) ? null : parts.join('');
  }
}

export function textOf({ file, from, replacement }: Stretch): string {
  return replacement ?? file.text.slice(from.start, from.end);
}

/** An object, a class, an enumeration or a module. */
export class Members {
  constructor(readonly get: (name: string) => Value) {}
}

export class Closure {
  constructor(
    readonly node: js.Function,
    readonly scope: Scope,
  ) {}
}

export type Value = number | boolean | null | undefined | Text | Members | Closure | typeof UNKNOWN;

/** Worked out on first use. A value that depends on itself is unknown. */
export function lazy(compute: () => Value): () => Value {
  let value: Value = UNKNOWN;
  let isStarted = false;
  return () => {
    if (!isStarted) {
      isStarted = true;
      value = compute();
    }
    return value;
  };
}

/** `null` if it is not known. */
export function truthOf(value: Value): boolean | null {
  if (value instanceof Text) return value.string === null ? null : value.string !== '';
  return value === UNKNOWN ? null : Boolean(value);
}
