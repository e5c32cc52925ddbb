/** Shader models 5.0 and 5.1 are FXC's, and the later ones DXC's. */
import {
  type CompiledEntryPoint,
  type EmitContext,
  type Expression,
  F16,
  type FunctionIR,
  holdsWideAtomic,
  type Program,
  type ProgramEntry,
  type Stage,
  spanIn,
  type Type,
  type Variable,
  WGPU_FEATURES,
  type WgpuFeature,
  walk,
} from '@wgslc/wgsl-ir';

export type ShaderModel = '5.0' | '5.1' | '6.0' | '6.1' | '6.2' | '6.3' | '6.4' | '6.5' | '6.6' | '6.7' | '6.8';

const PROFILE_PREFIXES: Readonly<Record<Stage, string>> = { vertex: 'vs', fragment: 'ps', compute: 'cs' };

const DXC_FLAGS = [
  ['-HV', '2021'],
  // IEEE strictness. Without it DXC rearranges arithmetic, and folds as if no number were infinite.
  ['-Gis'],
  // This pass has miscompiled loops with several exits, so Dawn always turns it off too.
  ['-opt-disable', 'structurize-loop-exits-for-unroll'],
  // It turns off a pass that can lift a buffer's handle into a loop's condition, which the validator then refuses.
  ['-res-may-alias'],
].flat();

export function isForFxc(model: ShaderModel | undefined): boolean {
  return model !== undefined && model < '6.0';
}

/** Something that a shader uses, and the first shader model that has it. */
interface Need {
  readonly what: string;
  readonly model: ShaderModel;
}

const HALF_FLOATS: Need = { what: '`f16`', model: '6.2' };

/** Any other of wgpu's features is written for DXC alone, so from 6.0 on. `null` for one that no model has. */
const WGPU_MODELS: Partial<Record<WgpuFeature, ShaderModel | null>> = {
  'wgpu-shader-early-depth-test': '5.0',
  'wgpu-multiview': '6.1',
  'wgpu-shader-barycentrics': '6.1',
  'wgpu-ray-query': '6.5',
  'wgpu-shader-int64-atomic-min-max': '6.6',
  'wgpu-texture-int64-atomic': '6.6',
  'wgpu-ray-hit-vertex-return': null,
  'wgpu-shader-draw-index': null,
};

export function isInNoModel(feature: WgpuFeature): boolean {
  return WGPU_MODELS[feature] === null;
}

function needOfEntryPoint(entry: ProgramEntry): Need | null {
  let need = standardNeed(entry);
  for (const feature of entry.wgpu?.features.keys() ?? []) {
    const model = WGPU_MODELS[feature] ?? '6.0';
    if (model > (need?.model ?? '5.0')) need = { what: WGPU_FEATURES[feature], model };
  }
  return need;
}

function standardNeed({ subgroupSize, declaredGlobals, inputs }: ProgramEntry): Need | null {
  if (subgroupSize !== null) return { what: '`@subgroup_size`', model: '6.6' };
  if (declaredGlobals.some(({ type }) => holdsWideAtomic(type))) return { what: 'a 64-bit atomic', model: '6.6' };
  const builtin = inputs.find(({ io }) => io.builtin?.includes('subgroup'))?.io.builtin;
  return builtin ? { what: `\`${builtin}\``, model: '6.0' } : null;
}

/** It remembers, since a structure may hold another many times over. */
function halfFloatTest(): (type: Type) => boolean {
  const known = new Map<Type, boolean>();
  return function holdsHalves(type: Type): boolean {
    if (type.kind === 'array' || type.kind === 'binding-array') return holdsHalves(type.element);
    if (type.kind !== 'struct') return type.scalar === F16;
    const holds = known.get(type) ?? type.members.some((member) => holdsHalves(member.type));
    known.set(type, holds);
    return holds;
  };
}

function needOfExpression(node: Expression, holdsHalves: (type: Type) => boolean): Need | null {
  if (holdsHalves(node.type)) return HALF_FLOATS;
  const name = node.kind === 'builtin' ? node.overload.builtin.name : '';
  return /^(subgroup|quad[A-Z])/.test(name) ? { what: `\`${name}\``, model: '6.0' } : null;
}

/** Whether the model can express the program. Returns `false` after reporting the first thing that it cannot. */
export function checkShaderModel(program: Program, model: ShaderModel, context: EmitContext): boolean {
  let isExpressible = true;
  const demand = (need: Need | null, fn: FunctionIR, at: Expression | FunctionIR | Variable = fn): void => {
    if (need === null || need.model <= model || !isExpressible) return;
    isExpressible = false;
    const message = `${need.what} needs shader model ${need.model}, but the code is for ${model}`;
    context.error('unsupported-on-target', spanIn(fn, at), message);
  };
  for (const entry of program.entryPoints) demand(needOfEntryPoint(entry), entry.function);
  if (model >= HALF_FLOATS.model) return isExpressible;

  const holdsHalves = halfFloatTest();
  for (const fn of program.functions) {
    const declare = (variable: Variable): void => demand(holdsHalves(variable.type) ? HALF_FLOATS : null, fn, variable);
    fn.parameters.forEach(declare);
    walk(fn.body, {
      traits: 0,
      statement: (statement) => statement.kind === 'var' && declare(statement.variable),
      expression: (node) => demand(needOfExpression(node, holdsHalves), fn, node),
    });
  }
  return isExpressible;
}

/** What the printed code turned out to hold. */
export interface CodeFacts {
  /** DXC parses the whole unit for each entry point, so 16-bit types anywhere in it bind them all. */
  readonly uses16BitTypes: boolean;
  /** Whether the entry point loads from a buffer that it may store to. FXC's optimizer moves such a load past a store. */
  readonly rereadsStorage: boolean;
  /** Whether DXC may unroll a loop that shares a handle with a way out of it, in spite of `[loop]`. */
  readonly mayUnrollHandles: boolean;
}

export function requirementsOf(
  entry: ProgramEntry,
  chosen: ShaderModel | undefined,
  { uses16BitTypes, rereadsStorage, mayUnrollHandles }: CodeFacts,
): Pick<CompiledEntryPoint, 'profile' | 'flags'> {
  const needed = needOfEntryPoint(entry)?.model ?? '6.0';
  const model = chosen ?? (uses16BitTypes && needed < HALF_FLOATS.model ? HALF_FLOATS.model : needed);
  const profile = `${PROFILE_PREFIXES[entry.stage]}_${model.replace('.', '_')}`;
  if (isForFxc(model)) return { profile, flags: rereadsStorage ? ['-Od'] : [] };
  const flags = [...DXC_FLAGS];
  if (mayUnrollHandles) flags.push('-opt-disable', 'gvn');
  if (uses16BitTypes) flags.push('-enable-16bit-types');
  return { profile, flags };
}
