/**
 * Turns each external texture into two planes and a uniform buffer of parameters, which `docs/bindings.md` lays
 * out. The design, with its colour conversion, is Tint's.
 */
import {
  type BindingPoint,
  Builder,
  type BuiltinCall,
  EXTERNAL_TEXTURES,
  type Expression,
  F32,
  isExternalTexture,
  matrixOf,
  newStruct,
  newVariable,
  RESOURCE_PARAMETERS,
  Rewriter,
  relinkFunctions,
  rootOf,
  TEXTURE_QUERY_CALLS,
  textureOf,
  U32,
  USES_HANDLE,
  type Variable,
  variableWithType,
  vectorOf,
} from '@wgslc/wgsl-ir';
import type { Pass } from '../pass.ts';
import { sampleInside } from '../rules/polyfills/sampling.ts';

const VEC4 = vectorOf(F32, 4);
const PLANE = textureOf('texture_2d', F32);

const CURVE = newStruct(
  'wgsl_TransferCurve',
  [...'gabcdef'].map((name) => ({ name, type: F32, size: name === 'f' ? 8 : 4 })),
);

const PARAMETERS = newStruct('wgsl_ExternalTexture', [
  { name: 'size', type: vectorOf(U32, 2) },
  { name: 'plane_count', type: U32 },
  { name: 'converts_gamut', type: U32 },
  { name: 'crop', type: VEC4 },
  { name: 'transform', type: matrixOf(F32, 2, 4) },
  { name: 'yuv_to_rgb', type: matrixOf(F32, 3, 4) },
  { name: 'to_linear', type: CURVE },
  { name: 'from_linear', type: CURVE },
  { name: 'gamut', type: matrixOf(F32, 3, 3) },
]);

/** The ICC parametric curve, mirrored for negative values. */
function applyCurve(b: Builder, input: Expression, parameters: Expression): Expression {
  return b.helper('apply_curve', { color: input, curve: parameters }, (color, curve) => {
    const term = (name: string): Expression => b.splat(b.member(curve, name), 3);
    const x = b.let('x', b.builtin('abs', color));
    const linear = b.binary(b.binary(term('c'), '*', x), '+', term('f'));
    const power = b.binary(
      b.builtin('pow', b.binary(b.binary(term('a'), '*', x), '+', term('b')), term('g')),
      '+',
      term('e'),
    );
    return b.binary(b.builtin('sign', color), '*', b.builtin('select', power, linear, b.binary(x, '<', term('d'))));
  });
}

/** Reads the planes at a point of the visible picture, from 0 to 1, and converts the colour. */
function readColor(
  b: Builder,
  point: Expression,
  [first, second, parameters]: Expression[],
  read: (plane: Expression, uv: Expression) => Expression,
): Expression {
  const field = (name: string): Expression => b.member(parameters, name);
  const one = b.constant(F32, 1);
  const uv = b.let('uv', b.binary(b.construct(VEC4, point, b.constant(F32, 0), one), '*', field('transform')));
  const color = b.var('color', VEC4, read(first, uv));
  b.if(b.binary(field('plane_count'), '>', 1), () => {
    const yuv = b.construct(VEC4, b.value(b.swizzle(color, 0)), b.swizzle(read(second, uv), 0, 1), one);
    b.store(color, b.construct(VEC4, b.binary(yuv, '*', field('yuv_to_rgb')), one));
  });
  b.if(b.binary(field('converts_gamut'), '!=', 0), () => {
    const linear = b.binary(field('gamut'), '*', applyCurve(b, b.swizzle(b.value(color), 0, 1, 2), field('to_linear')));
    b.store(color, b.construct(VEC4, applyCurve(b, linear, field('from_linear')), b.value(b.swizzle(color, 3))));
  });
  return b.value(color);
}

function sampleExternal(b: Builder, args: Expression[]): Expression {
  const [sampler, coords] = args.slice(3);
  const crop = b.member(args[2], 'crop');
  return readColor(b, coords, args, (plane, uv) =>
    sampleInside(b, plane, sampler, uv, b.swizzle(crop, 0, 1), b.swizzle(crop, 2, 3)),
  );
}

function loadExternal(b: Builder, args: Expression[]): Expression {
  const size = b.member(args[2], 'size');
  const texel = b.builtin('min', b.convert(args[3], U32), b.binary(size, '-', 1));
  const centre = b.binary(b.binary(b.convert(texel, F32), '+', 0.5), '/', b.convert(size, F32));
  return readColor(b, centre, args, (plane, uv) => {
    const position = b.binary(uv, '*', b.convert(b.builtin('textureDimensions', plane), F32));
    return b.builtin('textureLoad', plane, b.convert(position, U32), b.u32(0));
  });
}

class ExternalTextureRewriter extends Rewriter {
  private readonly b: Builder;
  private readonly expansions = new Map<Variable, readonly Variable[]>();

  constructor(b: Builder) {
    super();
    this.b = b;
    this.traits = USES_HANDLE;
  }

  protected override expression(expression: Expression): Expression {
    if (expression.kind === 'builtin' && expression.args.length > 0 && isExternalTexture(expression.args[0].type))
      return this.call(expression);
    if (isExternalTexture(expression.type)) return this.b.use(this.partsOf(rootOf(expression))[0]);
    return this.operands(expression);
  }

  private partsOf(texture: Variable): readonly Variable[] {
    const point = texture.binding as BindingPoint;
    const { name } = texture;
    const parts = this.expansions.get(texture) ?? [
      variableWithType(texture, PLANE),
      newVariable('global', `${name}_second_plane`, PLANE, texture, {
        ...texture,
        binding: { ...point, part: 'second-plane' },
      }),
      newVariable('global', `${name}_parameters`, PARAMETERS, texture, {
        space: 'uniform',
        access: 'read',
        binding: { ...point, part: 'parameters' },
      }),
    ];
    this.expansions.set(texture, parts);
    return parts;
  }

  private call(call: BuiltinCall): Expression {
    const { b } = this;
    const [sampler, coords = sampler] = call.args.slice(1).map((argument) => this.rewrite(argument));
    b.at = call;
    const [first_plane, second_plane, uniforms] = this.partsOf(rootOf(call.args[0])).map((part) => b.use(part));
    const { name } = call.overload.builtin;
    if (name === 'textureDimensions') return b.value(b.member(uniforms, 'size'));
    const texture = { first_plane, second_plane, parameters: b.value(uniforms) };
    if (name === 'textureLoad')
      return b.helper('load_external', { ...texture, coords }, (...args) => loadExternal(b, args));
    return b.helper('sample_external', { ...texture, s: sampler, coords }, (...args) => sampleExternal(b, args));
  }
}

export const EXPAND_EXTERNAL_TEXTURES: Pass = {
  name: 'expand-external-textures',
  needsRemoved: [RESOURCE_PARAMETERS],
  removes: [EXTERNAL_TEXTURES],
  adds: [TEXTURE_QUERY_CALLS],
  run(program) {
    if (!program.entryPoints.some((entry) => entry.declaredGlobals.some(({ type }) => isExternalTexture(type))))
      return true;
    const rewriter = new ExternalTextureRewriter(new Builder(program.types));
    for (const fn of program.functions) fn.body = rewriter.block(fn.body);
    relinkFunctions(program);
    return true;
  },
};
