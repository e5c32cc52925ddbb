/** Texture functions. The runtime does the work, and leaves four channels in `texel`. */
import type { BuiltinCall, ScalarType } from '@wgslc/wgsl-ir';
import { type Atoms, type Operand, registerOf } from '../operand.ts';
import { numberOf } from '../scalars.ts';
import type { Scope } from '../scope.ts';
import { derivativesOf } from './collective.ts';
import type { Writer, Writers } from './define.ts';

/** The arguments of one call, by the names of their parameters. */
class Arguments {
  readonly call: BuiltinCall;
  private readonly operands: readonly Operand[];

  constructor(call: BuiltinCall, operands: readonly Operand[]) {
    this.call = call;
    this.operands = operands;
  }

  /** Empty where the overload has no such parameter. */
  atoms(name: string): Atoms {
    const position = this.call.overload.parameters.findIndex((parameter) => parameter.name === name);
    if (position < 0) return [];
    const { scalar } = this.call.args[position].type;
    return (this.operands[position] as Atoms).map((atom) => (scalar === null ? atom : numberOf(scalar, atom)));
  }

  one(name: string): string {
    return this.atoms(name)[0] ?? '0';
  }

  three(name: string): string {
    return padded(this.atoms(name));
  }
}

function padded(atoms: Atoms): string {
  return [...atoms, '0', '0', '0'].slice(0, 3).join(', ');
}

function channels({ code }: Scope, { type }: BuiltinCall): Atoms {
  const register = registerOf(type.scalar as ScalarType);
  return Array.from({ length: type.width }, (_, index) =>
    code.define(register, register === 'f' ? `fround(texel[${index}])` : `texel[${index}] | 0`),
  );
}

function writer(write: (scope: Scope, args: Arguments) => Atoms): Writer {
  return (scope, call, operands) => write(scope, new Arguments(call, operands));
}

function counting(property: string): Writer {
  return writer(({ code }, args) => [code.define('i', `${args.one('t')}.${property}`)]);
}

/** The runtime's method gives whether the address lay inside the texture. */
function accessTexel(scope: Scope, args: Arguments, method: 'load' | 'store'): string {
  const where = [args.three('coords'), args.one('array_index'), args.one('level'), args.one('sample_index')].join(', ');
  const access = `${args.one('t')}.${method}(${where}, texel)`;
  if (!scope.diagnoses) return `${access};`;
  return `if (!${access}) monitor.texelOutside(${scope.site(args.call)}, lane, ${args.one('t')}, [${where}]);`;
}

function aim({ code }: Scope, args: Arguments): void {
  const where = `${args.three('coords')}, ${args.one('array_index')}, ${args.three('offset')}`;
  code.line(`sampling.aim(${args.one('t')}, ${args.one('s')}, ${where}, ${args.one('depth_ref')});`);
}

function levelFor([alongX, alongY]: readonly Atoms[]): string {
  return `sampling.levelFor(${padded(alongX)}, ${padded(alongY)})`;
}

function sampling(levelOf: (scope: Scope, args: Arguments) => string): Writer {
  return writer((scope, args) => {
    // Derivatives end the region, so they come before anything is left in the runtime.
    const level = levelOf(scope, args);
    aim(scope, args);
    scope.code.line(`sampling.sample(${level});`);
    return channels(scope, args.call);
  });
}

const IMPLICIT_LEVEL = sampling((scope, args) => {
  const level = levelFor(derivativesOf(scope, args.atoms('coords'), false));
  return `${level} + Math.min(Math.max(${args.one('bias')}, -16), 15.99)`;
});

const GATHER = writer((scope, args) => {
  aim(scope, args);
  scope.code.line(`sampling.gather(${args.one('component')});`);
  return channels(scope, args.call);
});

export const TEXTURE_WRITERS: Writers = {
  textureDimensions: writer(({ code }, args) =>
    ['width', 'height', 'depth']
      .slice(0, args.call.type.width)
      .map((axis) => code.define('i', `${args.one('t')}.levelAt(${args.one('level')}).${axis}`)),
  ),
  textureNumLayers: counting('layerCount'),
  textureNumLevels: counting('levels.length'),
  textureNumSamples: counting('sampleCount'),

  textureLoad: writer((scope, args) => {
    scope.code.line(accessTexel(scope, args, 'load'));
    return channels(scope, args.call);
  }),
  textureStore: writer((scope, args) => {
    for (const [index, atom] of args.atoms('value').entries()) scope.code.line(`texel[${index}] = ${atom};`);
    scope.code.line(`${scope.unit.hasHelpers ? 'if (helpers[lane] === 0) ' : ''}${accessTexel(scope, args, 'store')}`);
    return [];
  }),

  textureSample: IMPLICIT_LEVEL,
  textureSampleBias: IMPLICIT_LEVEL,
  textureSampleCompare: IMPLICIT_LEVEL,
  textureSampleLevel: sampling((_, args) => args.one('level')),
  textureSampleCompareLevel: sampling(() => '0'),
  textureSampleGrad: sampling((_, args) => levelFor([args.atoms('ddx'), args.atoms('ddy')])),
  textureSampleBaseClampToEdge: writer((scope, args) => {
    aim(scope, args);
    scope.code.line('sampling.sampleBaseClamped();');
    return channels(scope, args.call);
  }),
  textureGather: GATHER,
  textureGatherCompare: GATHER,
};
