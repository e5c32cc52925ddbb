/** GLSL's spelling of the built-in functions that lowering leaves. Any other is refused. */
import type { BuiltinCall } from '@wgslc/wgsl-ir';
import type { ExpressionPrinter } from './expressions.ts';
import { printTextureCall } from './textures.ts';

const SAME_NAMES = `abs acos acosh all any asin asinh atan atomicAdd atomicAnd atomicExchange atomicMax atomicMin atomicOr
atomicXor ceil clamp cos cosh cross degrees determinant distance dot exp exp2 floor fract fwidth length log log2 max min mix
normalize pow radians reflect refract sign sin sinh smoothstep sqrt step tan tanh transpose trunc`;

const NAMES: ReadonlyMap<string, string> = new Map([
  ...SAME_NAMES.split(/\s+/).map((name) => [name, name] as const),
  ...Object.entries({
    atan2: 'atan',
    // Before GLSL 4.50 the driver chooses between coarse and fine.
    dpdx: 'dFdx',
    dpdxCoarse: 'dFdx',
    dpdxFine: 'dFdx',
    dpdy: 'dFdy',
    dpdyCoarse: 'dFdy',
    dpdyFine: 'dFdy',
    fwidthCoarse: 'fwidth',
    fwidthFine: 'fwidth',
    faceForward: 'faceforward',
    inverseSqrt: 'inversesqrt',
    round: 'roundEven',
    select: 'mix',
  }),
]);

export function printBuiltinCall(printer: ExpressionPrinter, call: BuiltinCall): string {
  const { name } = call.overload.builtin;
  const { args } = call;
  if (name === 'select' && args[2].type.width === 1)
    return `(${printer.print(args[2])} ? ${printer.print(args[1])} : ${printer.print(args[0])})`;
  const spelled = NAMES.get(name);
  if (spelled !== undefined) return `${spelled}(${printer.list(args)})`;
  if (name === 'arrayLength') return `uint(${printer.print(args[0])}.length())`;
  if (name.startsWith('texture')) return printTextureCall(printer, call);
  return printer.types.language.refuse(/^(subgroup|quad)/.test(name) ? 'subgroup operations' : `\`${name}\``);
}
