/** Finds the device features that an entry point needs for wgpu's extensions. */

import { type FileSpan, inFile, type SourceFile, type Span } from '@wgslc/source';
import type { BuiltinValueName } from '../builtins/builtin-values.ts';
import {
  type BuiltinCall,
  CALLS,
  COLLECTIVE,
  type Expression,
  READS_LOCAL,
  READS_OUTER,
  RUNTIME,
  rootOf,
} from '../ir/expression.ts';
import { type EntryPoint, isWritableResource, type Variable, writtenStatements } from '../ir/module.ts';
import type { Statement } from '../ir/statement.ts';
import { walk } from '../ir/walk.ts';
import { F32, F64, U64 } from '../types/numeric.ts';
import { boundType, isWide, type Type } from '../types/type.ts';
import type { WgpuFeature, WgpuUses } from './extensions.ts';

type Reached = Pick<EntryPoint, 'stage' | 'function' | 'functions' | 'globals' | 'inputs' | 'unreachable'>;

const INPUT_FEATURES: Partial<Record<BuiltinValueName, WgpuFeature>> = {
  view_index: 'wgpu-multiview',
  draw_index: 'wgpu-shader-draw-index',
  barycentric: 'wgpu-shader-barycentrics',
  barycentric_no_perspective: 'wgpu-shader-barycentrics',
};

function isStorageTexture(type: Type): boolean {
  return type.kind === 'texture' && type.textureClass === 'storage';
}

function featuresOfArray({ space, type }: Variable): WgpuFeature[] {
  const element = boundType(type);
  if (space === 'storage') return ['wgpu-buffer-binding-array', 'wgpu-storage-resource-binding-array'];
  if (space === 'uniform') return ['wgpu-buffer-binding-array', 'wgpu-uniform-buffer-binding-arrays'];
  if (element.kind === 'acceleration-structure') return ['wgpu-acceleration-structure-binding-array'];
  if (isStorageTexture(element)) return ['wgpu-texture-binding-array', 'wgpu-storage-resource-binding-array'];
  return ['wgpu-texture-binding-array'];
}

/** For the type itself, not for its parts. */
function featuresOfType(type: Type): WgpuFeature[] {
  switch (type.kind) {
    case 'scalar':
    case 'vector':
    case 'matrix':
      if (!isWide(type)) return [];
      return [type.scalar === F64 ? 'wgpu-shader-f64' : 'wgpu-shader-int64'];
    case 'atomic':
      if (type.element === F32) return ['wgpu-shader-float32-atomic'];
      return isWide(type.element) ? ['wgpu-shader-int64', 'wgpu-shader-int64-atomic-min-max'] : [];
    case 'texture':
      if (type.element === U64) return ['wgpu-shader-int64', 'wgpu-texture-int64-atomic'];
      return type.access === 'atomic' ? ['wgpu-texture-atomic'] : [];
    case 'acceleration-structure':
    case 'ray-query':
      return type.name.endsWith('<vertex_return>')
        ? ['wgpu-ray-query', 'wgpu-ray-hit-vertex-return']
        : ['wgpu-ray-query'];
    default:
      return [];
  }
}

class UseFinder {
  readonly features = new Map<WgpuFeature, FileSpan>();
  readonly nonUniformArrays = new Set<Variable>();
  private readonly seenTypes = new Set<Type>();
  private readonly uniformLets = new Set<Variable>();
  /** The call whose result the statement being visited drops. */
  private dropped: Expression | null = null;

  constructor(private readonly file: SourceFile) {}

  need(feature: WgpuFeature, at: Span): void {
    if (!this.features.has(feature)) this.features.set(feature, inFile(this.file, at));
  }

  type(type: Type, at: Span): void {
    if (this.seenTypes.has(type)) return;
    this.seenTypes.add(type);
    for (const feature of featuresOfType(type)) this.need(feature, at);
    if (type.kind === 'array' || type.kind === 'binding-array') this.type(type.element, at);
    if (type.kind === 'struct') for (const member of type.members) this.type(member.type, at);
  }

  statement(statement: Statement): void {
    if (statement.kind === 'var') this.type(statement.variable.type, statement);
    if (statement.kind === 'let' && this.isUniform(statement.value)) this.uniformLets.add(statement.variable);
    this.dropped = statement.kind === 'evaluate' ? statement.value : null;
  }

  expression(node: Expression): void {
    this.type(node.type, node);
    if (node.kind === 'builtin') this.call(node);
    if (node.kind !== 'index' || node.base.type.kind !== 'binding-array' || this.isUniform(node.index)) return;
    const variable = rootOf(node);
    this.nonUniformArrays.add(variable);
    if (isStorageTexture(node.type)) this.need('wgpu-storage-texture-array-non-uniform-indexing', node);
    else if (variable.space !== 'uniform' && node.type.kind !== 'acceleration-structure')
      this.need('wgpu-sampled-texture-and-storage-buffer-array-non-uniform-indexing', node);
  }

  private call(call: BuiltinCall): void {
    const { name } = call.overload.builtin;
    const [pointer] = call.args;
    if (name === 'subgroupBarrier') this.need('wgpu-subgroup-barrier', call);
    if (pointer?.kind !== 'address' || pointer.operand.type.kind !== 'atomic') return;
    const { element } = pointer.operand.type;
    const isExtreme = call === this.dropped && (name === 'atomicMin' || name === 'atomicMax');
    if (isWide(element) && !(isExtreme && rootOf(pointer).space === 'storage'))
      this.need('wgpu-shader-int64-atomic-all-ops', call);
  }

  /**
   * Whether all invocations of a draw or dispatch surely have one value. It is worked out from constants and from memory that
   * nothing writes. A needless mark on an index costs some speed, and a missing one gives wrong values.
   */
  private isUniform(value: Expression): boolean {
    if ((value.traits & RUNTIME) === 0) return true;
    if (value.traits & (CALLS | COLLECTIVE | READS_LOCAL | READS_OUTER)) return false;
    if (value.kind === 'variable') return value.variable.kind === 'global' || this.uniformLets.has(value.variable);
    return value.args.every((operand) => this.isUniform(operand));
  }
}

/** `earlyDepth` is the argument of `@early_depth_test`. The result is `null` if the entry point needs nothing of wgpu. */
export function findWgpuUses(file: SourceFile, entry: Reached, earlyDepth: string | null = null): WgpuUses | null {
  const finder = new UseFinder(file);
  for (const variable of entry.globals) {
    finder.type(variable.type, variable);
    if (variable.type.kind === 'binding-array')
      for (const feature of featuresOfArray(variable)) finder.need(feature, variable);
    if (entry.stage === 'vertex' && isWritableResource(variable)) finder.need('wgpu-vertex-writable-storage', variable);
  }
  for (const input of entry.inputs) {
    const feature = input.io.builtin && INPUT_FEATURES[input.io.builtin];
    if (feature) finder.need(feature, input);
  }
  if (earlyDepth !== null) finder.need('wgpu-shader-early-depth-test', entry.function);
  for (const fn of entry.functions) {
    walk(writtenStatements(entry, fn), {
      traits: 0,
      statement: (statement) => finder.statement(statement),
      expression: (node) => finder.expression(node),
    });
  }
  const { features } = finder;

  if (features.size === 0) return null;
  const nonUniformArrays = [...finder.nonUniformArrays].flatMap(({ binding }) => binding ?? []);
  return { features, nonUniformArrays, testsDepthEarly: earlyDepth === 'force' };
}
