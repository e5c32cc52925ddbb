/**
 * The text of one JavaScript function. It holds only numbers and names that we make, never anything that the user wrote.
 *
 * A function that needs its neighbours, for a barrier, a subgroup operation or a derivative, runs in *lockstep*: one
 * call serves all lanes. Its text is a series of *regions*, each a loop over the active lanes, with code for the whole
 * group between them. A variable that several regions name is kept in its lane's frame meanwhile.
 */

/** A float, an integer or a boolean. A `u32` is held as the `i32` with the same bits, which engines never box. */
export type Register = 'f' | 'i' | 'b';

const VARIABLE = /\b[fib]\d+\b/g;

interface Region {
  readonly lines: string[];
  readonly assigned: Set<string>;
  readonly hasWaitingLanes: boolean;
}

export class Code {
  readonly isLockstep: boolean;
  private readonly parts: (string | Region)[] = [];
  private readonly declared = new Set<string>();
  private readonly mutable = new Set<string>();
  /** The variables of the group as a whole. */
  private readonly shared = new Set<string>();
  private region: Region | null = null;
  private isSharing = false;
  private variableCount = 0;
  private labelCount = 0;

  constructor(isLockstep: boolean) {
    this.isLockstep = isLockstep;
  }

  line(text: string): void {
    if (!this.isLockstep || this.isSharing) {
      this.parts.push(text);
      return;
    }
    if (this.region === null) {
      this.region = { lines: [], assigned: new Set(), hasWaitingLanes: false };
      this.parts.push(this.region);
    }
    this.region.lines.push(text);
  }

  block(head: string, writeBody: () => void): void {
    this.line(`${head} {`);
    writeBody();
    this.line('}');
  }

  /** Ends the region. The text runs once, after every lane has come this far. */
  forGroup(text: string): void {
    this.region = null;
    this.parts.push(text);
  }

  /** Ends the region, and starts one that the lanes which wait run too. */
  includeWaitingLanes(): void {
    this.region = { lines: [], assigned: new Set(), hasWaitingLanes: true };
    this.parts.push(this.region);
  }

  /** Ends the region, and writes code that runs once as if it were the first lane's. */
  once<Result>(write: () => Result): Result {
    this.forGroup('lane = base = 0;');
    this.isSharing = true;
    const result = write();
    this.isSharing = false;
    return result;
  }

  label(): string {
    return `label${this.labelCount++}`;
  }

  /** A name that holds nothing yet, such as that of a parameter. */
  name(register: Register): string {
    return `${register}${this.variableCount++}`;
  }

  /** Names a value. */
  define(register: Register, value: string): string {
    const name = this.name(register);
    this.declared.add(name);
    this.mutable.delete(name);
    if (this.isSharing) this.shared.add(name);
    this.assign(name, value);
    return name;
  }

  /** Like `define`, for what a later statement may change. */
  variable(register: Register, value: string): string {
    const name = this.define(register, value);
    this.mutable.add(name);
    return name;
  }

  assign(name: string, value: string): void {
    this.line(`${name} = ${value};`);
    this.region?.assigned.add(name);
  }

  /** The present value of a name or literal, safe from later assignments. */
  snapshot(atom: string): string {
    return this.mutable.has(atom) ? this.define(atom[0] as Register, atom) : atom;
  }

  /** The names that `write` makes are used again afterwards, which keeps a long function's stack frame small. */
  scoped(write: () => void): void {
    const countBefore = this.variableCount;
    write();
    if (!this.isLockstep) this.variableCount = countBefore;
  }

  /** `reserveWord` gives the index of a free word in each lane's frame. */
  finish(reserveWord: () => number): string {
    const declarations = [...this.declared].map((name) => `let ${name} = ${name[0] === 'b' ? 'false' : '0'};`);
    return [...declarations, ...(this.isLockstep ? this.lockstepText(reserveWord) : this.parts)].join('\n');
  }

  private lockstepText(reserveWord: () => number): string[] {
    const homes = new Map<string, Region>();
    const words = new Map<string, number>();
    const mentions = new Map<Region, Set<string>>();
    for (const part of this.parts) {
      if (typeof part === 'string') continue;
      const names = new Set(part.lines.join('\n').match(VARIABLE));
      mentions.set(part, names);
      for (const name of names) {
        if (!homes.has(name)) homes.set(name, part);
        else if (!words.has(name) && !this.shared.has(name)) words.set(name, reserveWord());
      }
    }
    const cell = (name: string): string => `frames${name[0] === 'f' ? 'F' : 'I'}[base + ${words.get(name)}]`;
    return this.parts.flatMap((part) => {
      if (typeof part === 'string') return part;
      const kept = [...(mentions.get(part) as Set<string>)].filter((name) => words.has(name));
      return [
        'for (lane = 0, base = 0; lane < LANES; lane++, base += FRAME) {',
        part.hasWaitingLanes ? '' : 'if (waiting[lane] !== 0) continue;',
        ...kept
          .filter((name) => homes.get(name) !== part)
          .map((name) => `${name} = ${cell(name)}${name[0] === 'b' ? ' !== 0' : ''};`),
        'region: {',
        ...part.lines,
        '}',
        ...kept
          .filter((name) => part.assigned.has(name))
          .map((name) => `${cell(name)} = ${name}${name[0] === 'b' ? ' ? 1 : 0' : ''};`),
        '}',
      ];
    });
  }
}
