/**
 * Gives each entry point one parameter for each input, and no result: it stores to `outputVariables` instead. The
 * linear indices, which no target has, are computed from other built-in values.
 */
import { LIMITS } from '@wgslc/source';
import {
  BUILTIN_VALUES,
  Builder,
  type BuiltinValueName,
  EXIT_RETURN,
  type Expression,
  flatMapList,
  type IOAttributes,
  isCheap,
  isLinearIndex,
  LimitError,
  makeLet,
  mapList,
  NOWHERE,
  newVariable,
  type ProgramEntry,
  Rewriter,
  type Statement,
  type Type,
  U32,
  UNFLATTENED_ENTRY_POINTS,
  type Variable,
  VOID,
} from '@wgslc/wgsl-ir';
import type { Pass } from '../pass.ts';

export function builtinAttributes(builtin: BuiltinValueName): IOAttributes {
  return { builtin, location: null, blendSource: null, interpolation: null, isInvariant: false, depthMode: null };
}

/** The parameter of a flattened entry point that holds a built-in value. It is added if there is none. */
export function builtinInput({ function: fn }: ProgramEntry, builtin: BuiltinValueName): Variable {
  const existing = fn.parameters.find(({ io }) => io?.builtin === builtin);
  if (existing !== undefined) return existing;
  const added = newVariable('parameter', builtin, BUILTIN_VALUES[builtin].type as Type, NOWHERE, {
    io: builtinAttributes(builtin),
  });
  fn.parameters = [...fn.parameters, added];
  return added;
}

function linearIndex(b: Builder, entry: ProgramEntry, builtin: BuiltinValueName): Expression {
  const isGlobal = builtin === 'global_invocation_index';
  const id = b.use(builtinInput(entry, isGlobal ? 'global_invocation_id' : 'workgroup_id'));
  const groups = b.use(builtinInput(entry, 'num_workgroups'));
  const extent = isGlobal ? b.binary(groups, '*', b.vector(U32, entry.workgroupSize as readonly number[])) : groups;
  const row = b.binary(b.swizzle(id, 1), '+', b.binary(b.swizzle(id, 2), '*', b.swizzle(extent, 1)));
  return b.binary(b.swizzle(id, 0), '+', b.binary(row, '*', b.swizzle(extent, 0)));
}

/** Adds the statements that rebuild the author's parameters. */
function flattenInputs(b: Builder, entry: ProgramEntry): void {
  const fn = entry.function;
  const declared = fn.parameters;
  const parts = mapList(declared, (parameter) => {
    const { type } = parameter;
    return type.kind === 'struct'
      ? mapList(type.members, (member) => newVariable('parameter', member.name, member.type, member, member))
      : [parameter];
  });
  fn.parameters = flatMapList(parts, (own) => own.filter(({ io }) => !isLinearIndex(io)));
  const valueOfPart = (part: Variable): Expression =>
    isLinearIndex(part.io) ? linearIndex(b, entry, part.io?.builtin as BuiltinValueName) : b.use(part);
  for (const [position, parameter] of declared.entries()) {
    b.at = parameter;
    const values = mapList(parts[position], valueOfPart);
    if (parameter.type.kind === 'struct') b.add(makeLet(parameter, b.construct(parameter.type, ...values), parameter));
    else if (isLinearIndex(parameter.io)) b.add(makeLet(parameter, values[0], parameter));
  }
}

class ReturnRewriter extends Rewriter {
  private readonly b: Builder;
  private readonly outputs: readonly Variable[];

  constructor(b: Builder, outputs: readonly Variable[]) {
    super();
    this.b = b;
    this.outputs = outputs;
  }

  override rewrite(expression: Expression): Expression {
    return expression;
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    if (statement.kind !== 'return' || statement.value === null) {
      out.push(statement.exits & EXIT_RETURN ? this.parts(statement) : statement);
      return;
    }
    const { b } = this;
    const { value } = statement;
    b.at = statement;
    const stores = b.block(() => {
      const isComposite = value.type.kind === 'struct';
      const result = !isComposite || isCheap(value) || value.kind === 'construct' ? value : b.let('result', value);
      for (const [position, output] of this.outputs.entries())
        this.storeOutput(output, isComposite ? b.member(result, position) : result);
      b.return();
    });
    for (const store of stores) out.push(store);
  }

  /** Clip distances go one by one, since targets declare them in ways that no array value can be assigned to. */
  private storeOutput(output: Variable, value: Expression): void {
    const { b } = this;
    if (output.type.kind !== 'array') {
      b.store(b.use(output), value);
      return;
    }
    const distances = isCheap(value) ? value : b.let(output.name, value);
    for (let index = 0; index < output.type.count; index++)
      b.store(b.index(b.use(output), index), b.index(distances, index));
  }
}

export const FLATTEN_ENTRY_POINTS: Pass = {
  name: 'flatten-entry-points',
  needsRemoved: [],
  removes: [UNFLATTENED_ENTRY_POINTS],
  run(program) {
    const values = program.entryPoints.reduce((sum, { inputs, outputs }) => sum + inputs.length + outputs.length, 0);
    if (values > LIMITS.stageValues)
      throw new LimitError(
        `the entry points have more than ${LIMITS.stageValues} inputs and outputs, which is the limit`,
      );
    const b = new Builder(program.types);
    for (const entry of program.entryPoints) {
      const fn = entry.function;
      const prologue = b.block(() => flattenInputs(b, entry));
      entry.outputVariables = mapList(entry.outputs, (output) =>
        newVariable('output', output.name, output.type, output, { space: 'private', io: output.io }),
      );
      const body = entry.outputs.length === 0 ? fn.body : new ReturnRewriter(b, entry.outputVariables).block(fn.body);
      fn.body = [...prologue, ...body];
      fn.returnType = VOID;
    }
    return true;
  },
};
