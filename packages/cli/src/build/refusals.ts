/** Flags that make no sense together, or for what is to be built. */
import { CallError } from '@wgslc/node/project';
import type { CompileFlags } from '../flags.ts';
import { isTerminal, namesTerminal, STDOUT } from '../io/streams.ts';
import type { Unit } from './unit.ts';

type FlagName = keyof CompileFlags;

const NEEDS_TARGET: readonly FlagName[] = [
  'output',
  'bindings',
  'bindingMaps',
  'depfile',
  'remap',
  'sourceMap',
  'lineDirectives',
  'minify',
  'native',
  'dumpIr',
];
const METAL_ONLY: readonly FlagName[] = ['argumentBuffers', 'entryPrefix', 'nativeSdk', 'nativeDeploymentTarget'];
const NEEDS_OUTPUT: readonly FlagName[] = ['bindingMaps', 'depfile'];

function refuse(message: string, ...notes: string[]): never {
  throw new CallError('invalid-option', message, ...notes);
}

function refuseAny(names: readonly FlagName[], flags: CompileFlags, fault: string, ...notes: string[]): void {
  const name = names.find((candidate) => flags[candidate] !== undefined);
  if (name !== undefined)
    refuse(`\`--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}\` ${fault}`, ...notes);
}

export function refuseSenselessFlags(
  { units, isBulk }: { readonly units: readonly Unit[]; readonly isBulk: boolean },
  flags: CompileFlags,
): void {
  const targets = new Set(units.flatMap(({ target }) => target ?? []));
  if (targets.size === 0) {
    refuseAny(NEEDS_TARGET, flags, 'needs a `--target`');
    return;
  }
  if (!targets.has('wgsl')) refuseAny(['minify'], flags, 'is for the `wgsl` target');
  const isPrinted = flags.output === undefined || flags.output === '-';
  if (isPrinted && isBulk) refuse('only one output can be printed', 'name a folder with `-o`');
  if (isPrinted) refuseAny(NEEDS_OUTPUT, flags, 'needs an `--output`');
  if (isBulk) {
    refuseAny(['bindings'], flags, 'is for one output', '`--binding-maps` writes a map beside each');
    refuseAny(['nativeOutput'], flags, 'is for one output');
  }
  if (targets.size > 1) refuseAny(['nativeCompiler', 'nativeFlag', 'remap'], flags, 'is for one target');
  if (!targets.has('msl')) refuseAny(METAL_ONLY, flags, 'is for the `msl` target');
  for (const target of ['wgsl', 'glsl'] as const)
    if (targets.has(target) && flags.native) refuse(`the \`${target}\` target has no native compiler`);
  if (targets.size > 1 || !targets.has('spirv')) return;
  if (flags.sourceMap) refuse('SPIR-V has no source map', '`--debug-info` keeps line numbers inside the module');
  refuseAny(['nativeFlag'], flags, 'is not for SPIR-V, since a Vulkan driver takes no arguments');
  if (flags.nativeOutput !== undefined)
    refuse('a Vulkan pipeline cannot be saved, so `--native-output` is not for SPIR-V');
  if (isPrinted ? isTerminal(STDOUT) : namesTerminal(flags.output as string))
    refuse('SPIR-V is binary, and is not written to a terminal', 'name a file with `-o`, or redirect the output');
}
