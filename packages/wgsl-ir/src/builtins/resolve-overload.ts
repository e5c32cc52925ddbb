/** Chooses the overload of a built-in function that fits a call's arguments. */

import type { Expression } from '../ir/expression.ts';
import type { Dialect } from '../ir/module.ts';
import { mapList } from '../lists.ts';
import {
  ABSTRACT_INT,
  commonScalar,
  concreteScalar,
  F32,
  I32,
  matrixOf,
  scalarConvertsTo,
  scalarOrVector,
  U32,
  VOID,
  vectorOf,
  withScalar,
} from '../types/numeric.ts';
import { exchangeResult, splitResult } from '../types/struct.ts';
import {
  isWide,
  type MatrixType,
  type PointerType,
  type ScalarType,
  type TextureType,
  type Type,
} from '../types/type.ts';
import { rayQueryResult } from '../wgpu/ray-tracing.ts';
import type { Builtin, Overload } from './builtin.ts';
import type { ElementPattern, Pattern } from './pattern.ts';

export interface Resolution {
  readonly overload: Overload;
  /** The types that the arguments must be converted to. */
  readonly parameterTypes: readonly Type[];
  readonly resultType: Type;
}

/** What the placeholders of one overload stand for so far. */
class Match {
  scalar: ScalarType | null = null;
  width = 0;
  /** The matrix or the type pointed to, from which the result may follow. */
  subject: Type | null = null;

  accepts(pattern: Pattern, type: Type): boolean {
    switch (pattern.shape) {
      case 'scalar':
        return type.kind === 'scalar' && this.acceptsElement(pattern.element, type);
      case 'vector':
        if (type.kind !== 'vector' || !this.acceptsElement(pattern.element, type.scalar)) return false;
        return pattern.count === 0 ? this.acceptsWidth(type.width) : pattern.count === type.width;
      case 'gen':
        return (
          type.width > 0 &&
          this.acceptsElement(pattern.element, type.scalar as ScalarType) &&
          this.acceptsWidth(type.width)
        );
      case 'matrix':
        this.subject = type;
        if (type.kind !== 'matrix' || !this.acceptsElement(pattern.element, type.scalar)) return false;
        return pattern.name !== 'matCxC' || type.count === type.element.count;
      case 'texture':
        return type.kind === 'texture' && type.generator === pattern.name && this.acceptsTexture(pattern, type);
      case 'pointer':
        return type.kind === 'pointer' && this.acceptsPointer(pattern, type);
      case 'named':
        return type.name === pattern.name;
    }
  }

  private acceptsWidth(width: number): boolean {
    if (this.width === 0) this.width = width;
    return this.width === width;
  }

  private acceptsElement(element: ElementPattern | null, scalar: ScalarType): boolean {
    if (typeof element !== 'string') return element === null || scalarConvertsTo(scalar, element);
    if (element === 'T') {
      const common = this.scalar === null ? scalar : commonScalar(this.scalar, scalar);
      this.scalar = common ?? this.scalar;
      return common !== null;
    }
    return scalarConvertsTo(scalar, I32) || (element === 'I' && scalar === U32);
  }

  private acceptsTexture(pattern: Pattern, texture: TextureType): boolean {
    if (texture.textureClass !== 'storage') return this.acceptsElement(pattern.element, texture.element);
    const access = pattern.templateArgs[1];
    if (texture.access === (access === 'readable' ? 'write' : 'read') && access !== 'AM') return false;
    return (access !== 'atomic' || texture.access === access) && this.acceptsElement('T', texture.element);
  }

  private acceptsPointer({ templateArgs: [space, stored] }: Pattern, pointer: PointerType): boolean {
    const { element } = pointer;
    this.subject = element;
    if (space !== 'AS' && space !== pointer.space) return false;
    if (stored === 'S') return element.isConstructible;
    if (stored === 'array<S>') return element.kind === 'array' && element.footprint === 'runtime';
    if (stored === 'buffer') return element.kind === 'buffer';
    if (stored !== 'atomic<T>') return element.name === stored;
    return element.kind === 'atomic' && element.element.kind === 'scalar' && this.acceptsElement('T', element.element);
  }
}

/** The best of the allowed types that `found` converts to. Abstract ones serve only when every argument is constant. */
function chooseScalar(found: ScalarType, allowed: readonly ScalarType[], mayBeAbstract: boolean): ScalarType | null {
  for (const candidate of allowed) {
    if ((mayBeAbstract || !candidate.isAbstract) && scalarConvertsTo(found, candidate)) return candidate;
  }
  return null;
}

function parameterType({ element, shape }: Pattern, argument: Type, scalar: ScalarType | null): Type {
  if (!argument.isAbstract || element === null || shape === 'texture') return argument;
  if (element === 'T') return withScalar(argument, scalar as ScalarType);
  if (element === 'E') return withScalar(argument, scalar?.isAbstract ? ABSTRACT_INT : I32);
  return withScalar(argument, element === 'I' ? concreteScalar(argument.scalar as ScalarType) : element);
}

function resultType(result: Pattern | null, { width, subject }: Match, scalar: ScalarType): Type {
  if (result === null) return VOID;
  const element = (result.element === 'T' ? scalar : result.element) as ScalarType;
  if (result.shape === 'scalar') return element;
  if (result.shape === 'gen') return scalarOrVector(element, width);
  if (result.shape === 'vector') return vectorOf(element, result.count || width);
  if (result.shape === 'matrix')
    return matrixOf(element, (subject as MatrixType).element.count, (subject as MatrixType).count);
  if (result.name === '__frexp_result') return splitResult('frexp', scalar, width);
  if (result.name === '__modf_result') return splitResult('modf', scalar, width);
  if (result.name === 'S') return subject as Type;
  return result.name.startsWith('__atomic') ? exchangeResult(scalar) : rayQueryResult(result.name);
}

function tryOverload(overload: Overload, args: readonly Expression[]): Resolution | null {
  const { parameters } = overload;
  const match = new Match();
  let mayBeAbstract = true;
  for (let position = 0; position < args.length; position++) {
    const { pattern } = parameters[position];
    const { type, kind } = args[position];
    if (!match.accepts(pattern, type)) return null;
    if (kind !== 'constant') mayBeAbstract = false;
  }
  const scalar = match.scalar === null ? null : chooseScalar(match.scalar, overload.scalars, mayBeAbstract);
  if (match.scalar !== null && scalar === null) return null;
  return {
    overload,
    parameterTypes: mapList(args, ({ type }, position) => parameterType(parameters[position].pattern, type, scalar)),
    resultType: resultType(overload.result, match, scalar as ScalarType),
  };
}

export function resolveOverload(builtin: Builtin, args: readonly Expression[]): Resolution | null {
  for (const overload of builtin.overloads) {
    if (overload.parameters.length !== args.length) continue;
    const resolution = tryOverload(overload, args);
    if (resolution !== null) return resolution;
  }
  return null;
}

/** The overloads in order of how nearly they fit arguments that none accepts. */
export function rankOverloads(builtin: Builtin, types: readonly Type[]): Overload[] {
  const score = ({ parameters }: Overload): number => {
    const match = new Match();
    let points = -Math.abs(parameters.length - types.length);
    parameters.slice(0, types.length).forEach(({ pattern }, position) => {
      if (match.accepts(pattern, types[position])) points += pattern.shape === 'texture' ? 10 : 1;
    });
    return points;
  };
  return builtin.overloads.toSorted((first, second) => score(second) - score(first));
}

/** An overload as a person would read it, with what its placeholders stand for. */
export function describeOverload({ builtin, text, scalars }: Overload, dialect: Dialect = 'standard'): string {
  const isShown = (scalar: ScalarType): boolean =>
    dialect === 'wgpu' || !(isWide(scalar) || (scalar === F32 && text.includes('atomic<T>')));
  const concrete = scalars.filter((scalar) => !scalar.isAbstract && isShown(scalar)).map((scalar) => scalar.name);
  const remarks: string[] = [];
  if (/\bT\b/.test(text)) remarks.push(`T is ${concrete.join(' | ')}`);
  if (text.includes('gen<T>')) remarks.push('V is T | vecN<T>');
  if (/\bI\b/.test(text)) remarks.push('I is i32 | u32');
  const shown = text
    .replaceAll('gen<T>', 'V')
    .replace('gen<E>', 'i32 | vecN<i32>')
    .replace('gen<bool>', 'bool | vecN<bool>');
  return `${builtin.name}${shown}${remarks.length > 0 ? ` where ${remarks.join(', ')}` : ''}`;
}
