/** Checks or compiles one unit, and works out the files that it gives. */

import type {
  CheckOptions,
  CompileOptions,
  Compiler,
  CompileSuccess,
  Diagnostic,
  FileReader,
  TargetName,
} from '@wgslc/compiler';
import { reflect } from '@wgslc/compiler';
import { CallError, type InputFile, noticing, optionsFor, stampOf } from '@wgslc/node/project';
import type { CompileFlags } from '../flags.ts';
import { print, STDERR } from '../io/streams.ts';
import type { OutputFile } from '../io/write-files.ts';
import { runNative } from './native.ts';
import { bindingMapText, codeBytes, codeFiles, stagePathsOf, withInlineMap } from './outputs.ts';
import { namesStage, type Read } from './shaders.ts';
import { checkScript } from './templates.ts';
import { bindingMapsOf, inputsOf, type Unit } from './unit.ts';

export interface BuildContext {
  readonly compiler: Compiler;
  readonly flags: CompileFlags;
  /** The options that all units share. */
  readonly options: Omit<CompileOptions, 'target'>;
  readonly read: Read;
  readonly files: FileReader;
  /** Those that belong to no unit. The build takes them out as it tells them. */
  readonly warnings: Diagnostic[];
}

export interface UnitOutcome {
  readonly diagnostics: readonly Diagnostic[];
  /** What was read, for code frames. */
  readonly inputs: readonly InputFile[];
  /** The other files that its sources led to. */
  readonly dependencies?: readonly string[];
  readonly files?: readonly OutputFile[];
  /** Where each entry point has a file of its own, these take the place of the unit's `output`. */
  readonly stagePaths?: readonly string[];
  readonly nativeFiles?: readonly OutputFile[];
  readonly printed?: string | Uint8Array;
}

export function hasError(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

function deliverables(
  unit: Unit,
  target: TargetName,
  result: CompileSuccess,
  flags: CompileFlags,
  hasMaps: boolean,
): Pick<UnitOutcome, 'files' | 'printed' | 'stagePaths'> {
  const { code } = result;
  const map = hasMaps ? result.sourceMap : undefined;
  const maps = bindingMapsOf(unit, flags).map((path) => ({ path, data: bindingMapText(result, target) }));
  if (unit.output !== undefined && target === 'glsl') {
    const stagePaths = stagePathsOf(unit.output, result.entryPoints, unit.isInFolder === true);
    const shaders = result.entryPoints.flatMap((entry, index) =>
      codeFiles(stagePaths[index], entry.code as string, hasMaps ? entry.sourceMap : undefined),
    );
    return { files: [...shaders, ...maps], stagePaths };
  }
  if (unit.output !== undefined) return { files: [...codeFiles(unit.output, code, map), ...maps] };
  return { files: maps, printed: map === undefined ? codeBytes(code) : withInlineMap(code as string, map) };
}

function printIR(pass: string, text: string): void {
  print(STDERR, `// after ${pass}\n${text}\n`);
}

const NO_PIPELINE = { target: undefined, layout: undefined, entryPoint: undefined, constants: undefined };

/** Also true of a shader with errors, which the compile will report. */
function hasEntryPoint(file: InputFile, options: CheckOptions): boolean {
  if (namesStage(file)) return true;
  const { ok, entryPoints } = reflect(file.bytes, { ...options, path: file.path });
  return !ok || entryPoints.length > 0;
}

async function compileOrThrow(unit: Unit, context: BuildContext): Promise<UnitOutcome> {
  const { compiler, flags, options, read, files } = context;
  const { target, entryPoint, constants } = unit;
  const sources = unit.sources.map(read);
  const layoutFile = typeof unit.layout === 'string' ? read(unit.layout) : undefined;
  const inputs = layoutFile === undefined ? sources : [...sources, layoutFile];
  const shared = {
    features: options.features,
    languageFeatures: options.languageFeatures,
    unused: flags.unused,
    ...unit.project,
    files,
  };
  if (unit.isScript) return { diagnostics: checkScript(sources[0], shared), inputs };
  const pipeline = {
    module: sources.map(({ bytes }) => bytes),
    path: sources.map(({ path }) => path),
    layout: layoutFile?.bytes ?? unit.layout,
    layoutPath: layoutFile?.path,
    entryPoint,
    constants,
    ...shared,
  };
  // A layout, an entry point or a constant asks about the pipeline, and not just about the module.
  const isPipeline = (unit.layout ?? entryPoint ?? constants) !== undefined;
  if (unit.isFound && isPipeline && !hasEntryPoint(sources[0], shared))
    return compileOrThrow({ ...unit, ...NO_PIPELINE }, context);
  if (target === undefined) {
    const handle = isPipeline
      ? compiler.createPipeline(pipeline)
      : compiler.createShaderModule(sources[0].bytes, { ...shared, path: sources[0].path });
    return { diagnostics: (await handle.ready).diagnostics, inputs };
  }
  const dumpIR = flags.dumpIr ? printIR : undefined;
  const own = optionsFor(target, unit.options, options);
  const sourceMap = own.sourceMap || flags.native;
  const result = await compiler.createPipelineAsync({ ...own, target, sourceMap, dumpIR, ...pipeline });
  const { dependencies } = result;
  if (!result.ok) return { diagnostics: result.diagnostics, inputs };
  // Such a file is only checked, so what the target would make of it does not matter.
  if (unit.isFound && result.entryPoints.length === 0)
    return { diagnostics: result.diagnostics.filter(({ code }) => code !== 'unsupported-on-target'), inputs };
  const native = flags.native ? await runNative(result, target, flags) : null;
  const diagnostics = [...result.diagnostics, ...(native?.diagnostics ?? [])];
  if (hasError(diagnostics)) return { diagnostics, inputs };
  return {
    diagnostics,
    inputs,
    dependencies,
    nativeFiles: native?.files,
    ...deliverables(unit, target, result, flags, own.sourceMap === true),
  };
}

export interface StampedOutcome extends UnitOutcome {
  /** Each path that was read or tried, as it was just before. Empty if nothing follows the inputs. */
  readonly stamps: ReadonlyMap<string, string>;
}

/** A file that cannot be read fails its own unit, and no other. */
export async function compileUnit(unit: Unit, context: BuildContext): Promise<StampedOutcome> {
  const { flags } = context;
  const stamps = new Map<string, string>();
  const stamp = (path: string): void => {
    if ((flags.watch || flags.depfile) && !stamps.has(path)) stamps.set(path, stampOf(path));
  };
  inputsOf(unit, flags).forEach(stamp);
  try {
    return { ...(await compileOrThrow(unit, { ...context, files: noticing(context.files, stamp) })), stamps };
  } catch (error) {
    if (!(error instanceof CallError)) throw error;
    return { diagnostics: [error.diagnostic], inputs: [], stamps };
  }
}
