/** The one table of built-in functions. It drives overloads, constant evaluation, uniformity and stage rules. */

import type { Builtin, BuiltinDefinition, Overload, Signature } from '../builtin.ts';
import { parsePattern, splitList } from '../pattern.ts';
import { BIT_FUNCTIONS } from './bits.ts';
import { COLLECTIVE_FUNCTIONS } from './collective.ts';
import type { Definitions } from './define.ts';
import { GEOMETRIC_FUNCTIONS } from './geometric.ts';
import { MEMORY_FUNCTIONS } from './memory.ts';
import { NUMERIC_FUNCTIONS } from './numeric.ts';
import { TEXTURE_FUNCTIONS } from './textures.ts';
import { wgpuFunctions } from './wgpu.ts';

export { TEMPLATED_FUNCTIONS } from './memory.ts';

function parseOverload(builtin: Builtin, [text, scalars = []]: Signature): Overload {
  const [list, result] = text.split(' -> ');
  const parameters = splitList(list.slice(1, -1)).map((parameter) => {
    const [name, type] = parameter.split(': ');
    return { name, pattern: parsePattern(type) };
  });
  return { builtin, text, parameters, result: result === undefined ? null : parsePattern(result), scalars };
}

/** Gives every entry one object shape, and reads its signatures on first use to keep start-up short. */
class TableEntry implements Builtin {
  readonly name: string;
  readonly signatures: Builtin['signatures'];
  readonly evaluate: Builtin['evaluate'];
  readonly checkArguments: Builtin['checkArguments'];
  readonly constantParameters: Builtin['constantParameters'];
  readonly memory: Builtin['memory'];
  readonly mayIgnoreResult: Builtin['mayIgnoreResult'];
  readonly stages: Builtin['stages'];
  readonly needs: Builtin['needs'];
  readonly collective: Builtin['collective'];
  readonly uniformParameter: Builtin['uniformParameter'];
  readonly varies: Builtin['varies'];
  private parsed: readonly Overload[] | null = null;

  constructor(name: string, definition: BuiltinDefinition) {
    this.name = name;
    this.signatures = definition.signatures;
    this.evaluate = definition.evaluate;
    this.checkArguments = definition.checkArguments;
    this.constantParameters = definition.constantParameters;
    this.memory = definition.memory;
    this.mayIgnoreResult = definition.mayIgnoreResult;
    this.stages = definition.stages;
    this.needs = definition.needs;
    this.collective = definition.collective;
    this.uniformParameter = definition.uniformParameter;
    this.varies = definition.varies;
  }

  get overloads(): readonly Overload[] {
    if (this.parsed === null) {
      const signatures = typeof this.signatures === 'function' ? this.signatures() : this.signatures;
      this.parsed = signatures.map((signature) => parseOverload(this, signature));
    }
    return this.parsed;
  }
}

function tableOf(parts: readonly Definitions[]): ReadonlyMap<string, Builtin> {
  return new Map(
    parts
      .flatMap((definitions) => Object.entries(definitions))
      .map(([name, definition]) => [name, new TableEntry(name, definition)]),
  );
}

export const BUILTINS = tableOf([
  NUMERIC_FUNCTIONS,
  GEOMETRIC_FUNCTIONS,
  BIT_FUNCTIONS,
  MEMORY_FUNCTIONS,
  COLLECTIVE_FUNCTIONS,
  TEXTURE_FUNCTIONS,
]);

let wgpuTable: ReadonlyMap<string, Builtin> | null = null;

/** The functions that wgpu adds. */
export function wgpuBuiltins(): ReadonlyMap<string, Builtin> {
  wgpuTable ??= tableOf([wgpuFunctions()]);
  return wgpuTable;
}
