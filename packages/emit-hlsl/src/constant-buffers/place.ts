/** Gives each constant buffer the declaration that `packing.ts` finds for it, and reads its values from there. */
import {
  advance,
  assembleParts,
  callWithIndices,
  type Part,
  type Pass,
  partOf,
  readFromRows,
  sameBufferIn,
  withBufferType,
} from '@wgslc/lowering';
import {
  type ArrayType,
  Builder,
  boundType,
  bufferOf,
  type Expression,
  type MatrixType,
  type Program,
  partType,
  Rewriter,
  relinkFunctions,
  rootOf,
  SHARED_MEMORY_POINTERS,
  type Type,
  U32,
  UNGUARDED_INDICES,
  USES_GLOBAL,
  type Variable,
} from '@wgslc/wgsl-ir';
import { type Declaration, isInConstantBuffer, Packer, type Packing } from './packing.ts';

/** A value in a buffer. */
interface Located {
  readonly type: Type;
  readonly packing: Packing;
  /** The place or value in which `packing` finds it. */
  readonly holder: Expression;
  /** In bytes, from the start of an array of rows. */
  readonly offset: Expression;
}

function enter(b: Builder, located: Located): Located {
  const { packing, holder } = located;
  return packing.kind === 'member'
    ? { ...located, packing: packing.inner, holder: b.member(holder, packing.index) }
    : located;
}

function offsetOfPart(b: Builder, { type, offset }: Located, part: Part): Expression {
  if (type.kind === 'struct') return advance(b, offset, type.members[part as number].offset);
  const stride = type.kind === 'vector' ? type.element.size : (type as MatrixType | ArrayType).stride;
  if (typeof part === 'number') return advance(b, offset, part * stride);
  const distance = b.binary(b.convert(part, U32), '*', stride);
  return offset.kind === 'constant' ? advance(b, distance, offset.value as number) : b.binary(offset, '+', distance);
}

function locatePart(b: Builder, whole: Located, part: Part): Located {
  const { packing, holder } = whole;
  const type = partType(whole.type, part as number);
  if (packing.kind === 'rows') return { ...whole, type, offset: offsetOfPart(b, whole, part) };
  if (packing.kind === 'array') return { ...whole, type, packing: packing.element, holder: b.index(holder, part) };
  if (packing.kind === 'parts' && typeof part === 'number')
    return enter(b, { ...whole, type, packing: packing.parts[part] });
  // What is spread over members is put together before an index chooses from it.
  const isComponent = whole.type.kind === 'vector' && typeof part === 'number';
  const base = packing.kind === 'plain' ? holder : read(b, whole);
  return {
    ...whole,
    type,
    packing: { kind: 'plain' },
    holder: isComponent ? b.swizzle(base, part) : partOf(b, base, part),
  };
}

/** It may add statements, unless the packing is plain. */
function read(b: Builder, located: Located): Expression {
  const { type, packing, holder, offset } = located;
  if (packing.kind === 'plain') return b.value(holder);
  if (type.width > 0) return readFromRows(b, type, offset, holder);
  return assembleParts(b, type, (part) => read(b, locatePart(b, located, part)));
}

function partIn(place: Expression): Part {
  if (place.kind === 'member') return place.memberIndex;
  if (place.kind === 'swizzle') return place.components[0];
  const index = place.args[1];
  return index.kind === 'constant' ? (index.value as number) : index;
}

export class ConstantBuffers {
  private readonly packers: { readonly uniform: Packer; readonly immediate: Packer };
  private readonly declarations = new Map<Variable, Declaration | null>();
  private readonly replacements = new Map<Variable, Variable>();
  private readonly originals = new Map<Variable, Variable>();

  constructor({ types }: Program) {
    this.packers = { uniform: new Packer(types, true), immediate: new Packer(types, false) };
  }

  /** Whether no declaration fits, so that the whole buffer must be an array of `uint4`. */
  needsRows(variable: Variable): boolean {
    return isInConstantBuffer(variable) && !this.originals.has(variable) && this.declare(variable) === null;
  }

  /** The variable as the author declared it. */
  originalOf(variable: Variable): Variable {
    return this.originals.get(variable) ?? variable;
  }

  isRedeclared(variable: Variable): boolean {
    return isInConstantBuffer(variable) && (this.declare(variable)?.packing.kind ?? 'plain') !== 'plain';
  }

  locate(b: Builder, place: Expression): Located {
    if (place !== bufferOf(place)) return locatePart(b, this.locate(b, place.args[0]), partIn(place));
    const variable = rootOf(place);
    const { type, packing } = this.declare(variable) as Declaration;
    const replacement = this.replacements.get(variable) ?? withBufferType(b, variable, type);
    this.replacements.set(variable, replacement);
    this.originals.set(replacement, variable);
    return { type: place.type, packing, holder: sameBufferIn(b, replacement, place), offset: b.u32(0) };
  }

  private declare(variable: Variable): Declaration | null {
    if (!this.declarations.has(variable)) {
      const packer = this.packers[variable.space as 'uniform' | 'immediate'];
      this.declarations.set(variable, packer.declare(boundType(variable.type)));
    }
    return this.declarations.get(variable) as Declaration | null;
  }
}

class LoadRewriter extends Rewriter {
  private readonly b: Builder;
  private readonly buffers: ConstantBuffers;

  constructor(b: Builder, buffers: ConstantBuffers) {
    super();
    this.b = b;
    this.buffers = buffers;
    this.traits = USES_GLOBAL;
  }

  protected override expression(expression: Expression): Expression {
    const rewritten = this.operands(expression);
    if (rewritten.kind !== 'load' || !this.buffers.isRedeclared(rootOf(rewritten.operand))) return rewritten;
    const { b } = this;
    const place = rewritten.operand;
    b.at = expression;
    if (place.kind === 'swizzle' && place.components.length > 1)
      return b.swizzle(this.load(place.base), ...place.components);
    return this.load(place);
  }

  /** In place where that takes no statement and repeats no costly index, and otherwise by a function. */
  private load(place: Expression): Expression {
    const { b, buffers } = this;
    let value: Expression | null = null;
    const statements = b.block(() => {
      const located = buffers.locate(b, place);
      const isShort = located.type.width > 0 && located.offset.kind === 'constant';
      if (located.packing.kind === 'plain' || isShort) value = read(b, located);
    });
    if (value !== null && statements.length === 0) return value;
    return callWithIndices(b, 'load', place, (same) => read(b, buffers.locate(b, same)));
  }
}

export function placeConstantBuffers(buffers: ConstantBuffers): Pass {
  return {
    name: 'place-constant-buffers',
    needsRemoved: [SHARED_MEMORY_POINTERS, UNGUARDED_INDICES],
    removes: [],
    run(program) {
      if (!program.entryPoints.some((entry) => entry.declaredGlobals.some((each) => buffers.isRedeclared(each))))
        return true;
      const rewriter = new LoadRewriter(new Builder(program.types), buffers);
      for (const fn of program.functions) fn.body = rewriter.block(fn.body);
      relinkFunctions(program);
      return true;
    },
  };
}
