/** The flags of the compile command, and the library options that they stand for. */

import type {
  CompileOptions,
  GlslOptions,
  GpuFamily,
  Guards,
  HlslOptions,
  SpirvOptions,
  TargetName,
} from '@wgslc/compiler';
import { decodeSource } from '@wgslc/compiler';
import {
  CONVENTIONS,
  didYouMean,
  GLSL_VERSIONS,
  GPU_FAMILIES,
  SHADER_MODELS,
  SPIRV_VERSIONS,
  TARGET_NAMES,
} from '@wgslc/compiler/internal';
import { CallError } from '@wgslc/node/project';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { readInput } from './io/read-input.ts';
import { addProjectFlags, type ProjectFlags } from './project-flags.ts';
import type { ReportFlags } from './report.ts';

export interface CompileFlags extends ReportFlags, ProjectFlags {
  readonly target?: readonly TargetName[];
  readonly layout?: string;
  readonly entry?: readonly string[];
  readonly constant?: Readonly<Record<string, number | boolean | 'auto'>>;
  readonly output?: string;
  readonly bindings?: string;
  readonly remap?: string;
  readonly sourceMap?: boolean;
  readonly lineDirectives?: boolean;
  readonly minify?: boolean;
  readonly features?: readonly string[];
  readonly languageFeatures?: readonly string[];
  readonly unguarded?: Partial<Guards>;
  readonly workarounds?: CompileOptions['workarounds'];
  readonly argumentBuffers?: boolean;
  readonly entryPrefix?: string;
  readonly shaderModel?: HlslOptions['shaderModel'];
  readonly spirvVersion?: SpirvOptions['version'];
  readonly glslVersion?: GlslOptions['version'];
  readonly convention?: CompileOptions['convention'];
  readonly resourceCounts?: boolean;
  readonly drawOffsets?: boolean;
  readonly debugInfo?: boolean;
  readonly native?: boolean;
  readonly nativeCompiler?: string;
  readonly nativeOutput?: string;
  readonly nativeSdk?: string;
  readonly nativeDeploymentTarget?: string;
  readonly nativeFlag?: readonly string[];
  readonly templates?: boolean;
  readonly unused?: boolean;
  readonly dumpIr?: boolean;
  readonly manifest?: string;
  readonly bindingMaps?: boolean;
  readonly jobs?: number;
  readonly watch?: boolean;
  readonly cacheDir?: string;
  readonly depfile?: string;
}

const GUARD_NAMES: ReadonlyMap<string, keyof Guards> = new Map([
  ['bounds', 'bounds'],
  ['buffer-bounds', 'bufferBounds'],
  ['texture-bounds', 'textureBounds'],
  ['workgroup-zeroing', 'workgroupZeroing'],
  ['arithmetic', 'arithmetic'],
  ['loops', 'loops'],
]);

export function addToList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((item) => item.trim())].filter((item) => item !== '');
}

const TARGETS: readonly TargetName[] = TARGET_NAMES;

function isTarget(name: unknown): name is TargetName {
  return TARGETS.includes(name as TargetName);
}

export function addTargets(text: string, earlier: readonly TargetName[] = []): TargetName[] {
  const names = addToList(text);
  if (names.length === 0 || !names.every(isTarget))
    throw new InvalidArgumentError(`Allowed choices are ${TARGETS.join(', ')}.`);
  return [...new Set([...earlier, ...names])];
}

function parseJobs(text: string): number {
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1 to 999.');
  return Number(text);
}

function parseConstantValue(text: string): number | boolean | 'auto' {
  if (text === 'auto') return text;
  if (text === 'true' || text === 'false') return text === 'true';
  const isHex = /^[-+]?0x/i.test(text);
  const magnitude = text.replace(/^[-+]/, '').replace(isHex ? /[iu]$/ : /[iufh]$/, '');
  if (!/^[\d.]/.test(magnitude) || !Number.isFinite(Number(magnitude))) {
    throw new InvalidArgumentError('The value must be a number such as 1.5, or true, false or auto.');
  }
  return text.startsWith('-') ? -Number(magnitude) : Number(magnitude);
}

export function addConstant(text: string, earlier: CompileFlags['constant'] = {}): CompileFlags['constant'] {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return { ...earlier, [text.slice(0, equals).trim()]: parseConstantValue(text.slice(equals + 1).trim()) };
}

function addUnguarded(text: string, earlier: Partial<Guards> = {}): Partial<Guards> {
  const guards = addToList(text).map((name) => GUARD_NAMES.get(name));
  if (guards.includes(undefined))
    throw new InvalidArgumentError(`The guards are ${[...GUARD_NAMES.keys()].join(', ')}.`);
  return { ...earlier, ...Object.fromEntries(guards.map((guard) => [guard, false])) };
}

function addWorkarounds(text: string, earlier: CompileFlags['workarounds'] = []): CompileFlags['workarounds'] {
  const names = addToList(text, [earlier].flat());
  const choices: readonly string[] = [...GPU_FAMILIES, 'all', 'none'];
  const unknown = names.length === 0 ? '' : names.find((name) => !choices.includes(name));
  if (unknown !== undefined) {
    const hints = didYouMean(unknown, choices).map(({ message }) => `; ${message}`);
    throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}${hints.join('') || '.'}`);
  }
  if (!names.includes('none')) return names.includes('all') ? 'all' : (names as GpuFamily[]);
  if (names.every((name) => name === 'none')) return 'none';
  throw new InvalidArgumentError('`none` cannot go with another choice.');
}

export function addReportFlags(command: Command): Command {
  return command
    .addOption(new Option('--diagnostics <format>', 'how to print diagnostics').choices(['text', 'json']))
    .addOption(new Option('--color <when>', 'when to colour diagnostics').choices(['auto', 'always', 'never']));
}

/** For a command that checks shaders. */
export function addSharedFlags(command: Command): Command {
  return addReportFlags(addProjectFlags(command));
}

export function glslVersionOption(): Option {
  // A shell splits `300 es` unless it is quoted, so `300es` is taken too.
  const parse = (text: string): string => {
    const version = GLSL_VERSIONS.find((known) => known.replace(' ', '') === text.replace(' ', ''));
    if (version === undefined) throw new InvalidArgumentError(`Allowed choices are ${GLSL_VERSIONS.join(', ')}.`);
    return version;
  };
  return new Option('--glsl-version <version>', `the version of GLSL: ${GLSL_VERSIONS.join(', ')}`).argParser(parse);
}

export function conventionOption(): Option {
  return new Option('--convention <api>', 'give resources the slots at which an API binds them').choices(CONVENTIONS);
}

export function addCompileFlags(command: Command): Command {
  return addSharedFlags(
    command
      .option('-t, --target <list>', `what to write: ${TARGETS.join(', ')}; with none, only check`, addTargets)
      .option('-l, --layout <file>', 'the pipeline layout, as JSON')
      .option('-e, --entry <name>', 'an entry point to use; may be repeated', addToList)
      .option('-c, --constant <name=value>', 'the value of an override; may be repeated', addConstant)
      .option('-o, --output <path>', 'the file or folder to write to, in place of standard output')
      .option('--bindings <file>', 'write the entry points and the binding map, as JSON')
      .option('--remap <file>', 'take slots from a file in the format of --bindings')
      .option('--source-map', 'write a source map beside the output, or into it on standard output')
      .option('--line-directives', 'write #line directives into MSL, HLSL and GLSL')
      .option('--minify', 'shorten the output of the wgsl target')
      .option('--features <list>', "the device's features; the default is all", addToList)
      .option('--language-features <list>', "the browser's language extensions; the default is all", addToList)
      .option('--unguarded <list>', `safety guards to leave out: ${[...GUARD_NAMES.keys()].join(', ')}`, addUnguarded)
      .option(
        '--workarounds <list>',
        `whose driver faults to avoid: ${GPU_FAMILIES.join(', ')}; all; none`,
        addWorkarounds,
      )
      .option('--argument-buffers', 'in MSL, bind each bind group as one argument buffer')
      .option('--entry-prefix <text>', 'in MSL, put this before the name of each entry point')
      .addOption(
        new Option('--shader-model <model>', "HLSL's shader model; 5.0 and 5.1 are for FXC").choices(SHADER_MODELS),
      )
      .addOption(new Option('--spirv-version <version>', 'the version of SPIR-V').choices(SPIRV_VERSIONS))
      .addOption(glslVersionOption())
      .addOption(conventionOption())
      .option('--resource-counts', "add each stage's counts of resources to the binding map")
      .option('--no-draw-offsets', 'in HLSL, do without the host values for the first vertex and instance')
      .option('-g, --debug-info', 'keep names and lines in SPIR-V')
      .option('--native', "send the output through the platform's own compiler")
      .addOption(
        new Option('--native-compiler <path>', 'the metal, dxc or fxc program, or the Vulkan loader').implies({
          native: true,
        }),
      )
      .addOption(new Option('--native-output <file>', 'write the metallib, DXIL or DXBC').implies({ native: true }))
      .addOption(new Option('--native-sdk <name>', "Metal's SDK, such as iphoneos").implies({ native: true }))
      .addOption(
        new Option('--native-deployment-target <version>', 'the oldest system that must load the metallib').implies({
          native: true,
        }),
      )
      .addOption(
        new Option('--native-flag <argument>', 'one more argument for metal, dxc or fxc; may be repeated')
          .argParser((argument, earlier: readonly string[] = []) => [...earlier, argument])
          .implies({ native: true }),
      )
      .option('--templates', 'also check the WGSL in JavaScript and TypeScript files')
      .option('--unused', 'warn of variables, functions, bindings and imports that nothing uses')
      .option('--manifest <file>', 'build the shaders and variants that a file lists')
      .option('--binding-maps', 'write a binding map beside each output')
      .option(
        '-j, --jobs <count>',
        'how many threads compile; the default depends on the cores and the work',
        parseJobs,
      )
      .option('-w, --watch', 'build again whenever an input changes')
      .option('--cache-dir <folder>', 'keep results there for later runs')
      .option('--depfile <file>', 'write what each output depends on, for Make or Ninja')
      .option('--dump-ir', 'print the IR after each pass, on standard error'),
  );
}

function readRemap(path: string): Pick<CompileOptions, 'bindings' | 'entryPointSlots'> {
  const { text } = decodeSource(readInput(path).bytes, { syntax: 'json' });
  try {
    const parsed = JSON.parse(text);
    if (Array.isArray(parsed)) return { bindings: parsed };
    return { bindings: parsed?.bindings ?? (parsed?.entryPoints ? [] : null), entryPointSlots: parsed?.entryPoints };
  } catch (error) {
    throw new CallError('file-error', `cannot read \`${path}\`: ${(error as Error).message}`);
  }
}

/** The options that follow from flags alone, whichever shader is compiled. */
export function optionsFromFlags(flags: CompileFlags): Omit<CompileOptions, 'target'> {
  return {
    features: flags.features,
    languageFeatures: flags.languageFeatures,
    guards: flags.unguarded,
    workarounds: flags.workarounds,
    ...(flags.remap !== undefined && readRemap(flags.remap)),
    convention: flags.convention,
    resourceCounts: flags.resourceCounts,
    minify: flags.minify,
    glsl: { version: flags.glslVersion },
    sourceMap: flags.sourceMap,
    lineDirectives: flags.lineDirectives,
    msl: { argumentBuffers: flags.argumentBuffers, entryPointPrefix: flags.entryPrefix },
    hlsl: { shaderModel: flags.shaderModel, drawOffsets: flags.drawOffsets === false ? false : undefined },
    spirv: { version: flags.spirvVersion, debugNames: flags.debugInfo, debugLines: flags.debugInfo },
  };
}
