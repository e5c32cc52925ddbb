/** The stages from checked inputs to code. */
import {
  type BindingPoint,
  type EmitContext,
  type EmitOptions,
  type Emitter,
  type Module,
  type Program,
  printProgram,
  validateProgram,
} from '@wgslc/wgsl-ir';
import type { CompileOptions } from './options.ts';
import { buildProgram, type Inputs } from './pipeline.ts';
import type { CompileResult, CompileSuccess } from './results.ts';
import type { Run } from './run.ts';
import { buildSourceMap } from './source-map.ts';

export type Output = Omit<CompileSuccess, 'ok' | 'diagnostics'>;

function emitOptions(options: CompileOptions): EmitOptions {
  const { bounds = true, workgroupZeroing = true, arithmetic = true, loops = true } = options.guards ?? {};
  const { workarounds = [] } = options;
  return {
    guards: Object.assign({}, options.guards, { bounds, workgroupZeroing, arithmetic, loops }),
    workarounds: typeof workarounds === 'string' ? workarounds : [...workarounds],
    bindings: [...(options.bindings ?? [])],
    hostValuesSlot: options.hostValuesSlot ?? null,
    immediatesSlot: options.immediatesSlot ?? null,
    entryPointSlots: [...(options.entryPointSlots ?? [])],
    sourceMap: options.sourceMap ?? false,
    lineDirectives: options.lineDirectives ?? false,
  };
}

/** A row for a resource that the chosen entry points merely leave unused is no slip, so one list can serve them all. */
function warnOfStrayRows(
  rows: EmitOptions['bindings'],
  modules: readonly Module[],
  program: Program,
  context: EmitContext,
): void {
  if (rows.length === 0) return;
  const declared = modules.flatMap(({ globals }) => globals.flatMap(({ binding }) => binding ?? []));
  const spell = ({ group, binding }: BindingPoint): string => `@group(${group}) @binding(${binding})`;
  const known = new Set([...declared, ...(program.layoutEntries ?? [])].map(spell));
  for (const point of new Set(rows.map(spell)))
    if (!known.has(point))
      context.warn('invalid-option', null, `a slot is given for \`${point}\`, but the shader has no such resource`);
}

export function emitInputs(run: Run, inputs: Inputs, emitter: Emitter, options: CompileOptions): Output | null {
  const program = buildProgram(run, inputs, options, emitter);
  if (program === null) return null;
  const reporter = run.reporter();
  const context: EmitContext = {
    options: emitOptions(options),
    error: (code, at, message, notes) => reporter.error(code, at, message, notes),
    warn: (code, at, message, notes) => reporter.report('warning', code, at, message, notes),
    afterPass(name, lowered) {
      options.dumpIR?.(name, printProgram(lowered));
      if (options.validateIR) validateProgram(lowered);
    },
  };
  warnOfStrayRows(context.options.bindings, inputs.modules, program, context);
  context.afterPass('specialize', program);
  const emitted = emitter.emit(program, context);
  if (reporter.errorCount > 0) return null;
  if (!emitted) throw new Error(`the emitter \`${emitter.name}\` gave neither code nor an error`);
  const { code, entryPoints, bindings, mappings, entryMappings } = emitted;
  if (!options.sourceMap || mappings === undefined) return { code, entryPoints, bindings };
  const files = inputs.modules.map(({ file }) => file);
  const mapped = entryMappings?.map((own, index) => ({ ...entryPoints[index], sourceMap: buildSourceMap(own, files) }));
  return { code, entryPoints: mapped ?? entryPoints, bindings, sourceMap: buildSourceMap(mappings, files) };
}

export function compileResult(run: Run, output: Output | null): CompileResult {
  const { result } = run;
  // An object that starts as a spread and then grows is very slow to make.
  return result.ok && output !== null
    ? Object.assign(result, { ok: true } as const, output)
    : Object.assign(result, { ok: false as const, code: undefined, entryPoints: [], bindings: [] });
}
