/** What the built-in mutants call. At most one is on. With none on, it notes those that would have changed a value. */

type Operation = (left: number, right: number) => unknown;

const OPERATIONS: Readonly<Record<string, Operation>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
  '**': (left, right) => left ** right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '===': (left, right) => left === right,
  '!==': (left, right) => left !== right,
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '<<': (left, right) => left << right,
  '>>': (left, right) => left >> right,
  '>>>': (left, right) => left >>> right,
};

/** Two operators differ on `bigint`s also where one of them throws. */
function differs(original: unknown, mutated: () => unknown): boolean {
  try {
    return !Object.is(original, mutated());
  } catch {
    return true;
  }
}

const CALLS_BETWEEN_CHECKS = 10_000;

export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export class Switches {
  on = -1;
  /** In `cpuSeconds`. After it the mutant that is on throws, which ends most endless loops sooner than a clock can. */
  deadline = Number.POSITIVE_INFINITY;
  private calls = 0;
  /** `null` while a mutant is on. */
  felt: Set<number> | null = null;

  isOn(id: number): boolean {
    this.felt?.add(id);
    if (id !== this.on) return false;
    if (++this.calls % CALLS_BETWEEN_CHECKS === 0 && cpuSeconds() > this.deadline) throw new Error('the mutant hangs');
    return true;
  }

  replace(id: number, original: unknown, mutated: unknown): unknown {
    return this.isOn(id) ? mutated : original;
  }

  stick(id: number, original: unknown, stuck: boolean): unknown {
    return Boolean(original) !== stuck && this.isOn(id) ? stuck : original;
  }

  operate(id: number, left: number, right: number, operator: string, other: string): unknown {
    if (id === this.on && this.isOn(id)) return OPERATIONS[other](left, right);
    const original = OPERATIONS[operator](left, right);
    if (this.felt?.has(id) === false && differs(original, () => OPERATIONS[other](left, right))) this.felt.add(id);
    return original;
  }

  method(id: number, owner: Record<string, () => unknown> | undefined, name: string, other: string): unknown {
    return owner?.[this.isOn(id) ? other : name].bind(owner);
  }
}
