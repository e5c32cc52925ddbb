import { inFile, type SourceFile, type Span } from '@wgslc/source';
import type { Expression, FunctionIR, Variable } from '@wgslc/wgsl-ir';
import type { Site } from '../kernel.ts';
import { Code } from './code.ts';
import type { Address, Operand } from './operand.ts';
import type { Unit } from './unit.ts';

/** The JavaScript for each way out of the present statement. */
export interface Jumps {
  readonly break: string;
  readonly continue: string;
  readonly return: string;
}

/** The state of generating one function. */
export class Scope {
  readonly unit: Unit;
  /** Of the JavaScript function. */
  readonly name: string;
  readonly source: FunctionIR;
  readonly code: Code;
  readonly operands = new Map<Variable, Operand>();
  /** The locals that need an address. */
  readonly inMemory = new Set<Variable>();
  /** What is the same in every lane: a `let` with its value, or a loop's counter with `null`. */
  readonly uniform = new Map<Variable, Expression | null>();
  jumps: Jumps = { break: '', continue: '', return: 'return;' };
  result: Address | null = null;

  constructor(unit: Unit, name: string, source: FunctionIR, isLockstep: boolean) {
    this.name = name;
    this.unit = unit;
    this.source = source;
    this.code = new Code(isLockstep);
  }

  get diagnoses(): boolean {
    return this.unit.variant.diagnose;
  }

  /** Gives a number by which the code can tell the runtime of a place in the source. */
  site(at: Span, facts: Omit<Site, 'at' | 'function' | 'routine'> = {}): number {
    const { source, unit } = this;
    return (
      unit.sites.push({ at: inFile(source.file as SourceFile, at), function: source, routine: this.name, ...facts }) - 1
    );
  }

  withJumps(jumps: Partial<Jumps>, write: () => void): void {
    const outer = this.jumps;
    this.jumps = { ...outer, ...jumps };
    write();
    this.jumps = outer;
  }
}
