/** Compiles WGSL, and interprets the program as an emitter left it. */
import { compile } from '@wgslc/compiler';
import { createMslEmitter } from '@wgslc/emit-msl';
import { createSpirvEmitter } from '@wgslc/emit-spirv';
import { lowerProgram } from '@wgslc/lowering';
import type { EmitContext, Emitter, Guards, Program, Variable } from '@wgslc/wgsl-ir';
import type { Observer } from './expressions.ts';
import { runWorkgroup } from './interpreter.ts';
import { type Semantics, WGSL_SEMANTICS } from './semantics.ts';

export interface Lowering {
  readonly emitter: Emitter;
  /** What its target leaves undefined even with every guard on. */
  readonly demands: Partial<Semantics>;
}

/** An emitter that only changes the program. */
export function loweringOnly(lower: (program: Program, context: EmitContext) => boolean): Emitter {
  return {
    name: 'interpreter',
    emit: (program, context) => (lower(program, context) ? { code: '', entryPoints: [], bindings: [] } : null),
  };
}

/** HLSL's lowering is full of operations of its own, so it is judged by running what DXC makes of it. */
export const LOWERINGS: Readonly<Record<string, Lowering>> = {
  msl: { emitter: createMslEmitter(), demands: { signedOverflow: 'traps', isCareless: true } },
  spirv: { emitter: createSpirvEmitter(), demands: { signedRemainder: 'traps', isCareless: true } },
  shared: {
    emitter: loweringOnly((program, context) =>
      lowerProgram(program, context, { pointers: 'invocation-memory', cControlFlow: true, wrapSignedArithmetic: true }),
    ),
    demands: { signedOverflow: 'traps', isCareless: true },
  },
};

export interface Job {
  readonly wgsl: string;
  /** By their binding in group 0. */
  readonly buffers: readonly Uint8Array[];
}

export interface RunOptions {
  readonly guards?: Partial<Guards>;
  readonly observer?: Observer;
  readonly validateIR?: boolean;
}

/** What a guard answers for is a trap while it is on. Without it, the machine is as unkind as it can be and go on. */
function semanticsFor({ demands }: Lowering, { bounds = true, arithmetic = true }: Partial<Guards>): Semantics {
  return {
    ...WGSL_SEMANTICS,
    strayAccess: bounds ? 'traps' : 'clamps',
    undefinedArithmetic: arithmetic ? 'traps' : 'gives-anything',
    ...demands,
  };
}

function interpret({ wgsl, buffers }: Job, emitter: Emitter, semantics: Semantics, options: RunOptions): Uint8Array[] {
  const { guards, observer, validateIR = true } = options;
  const programs: Program[] = [];
  const emit: Emitter['emit'] = (program, context) => {
    programs.push(program);
    return emitter.emit(program, context);
  };
  const result = compile(wgsl, { target: { ...emitter, emit }, guards, validateIR });
  if (!result.ok) throw new Error(result.diagnostics.map(({ line, message }) => `${line}: ${message}`).join('\n'));
  const after = buffers.map((bytes) => Uint8Array.from(bytes));
  // The only host values of a compute stage are the sizes of buffers.
  const sizes = result.entryPoints[0]?.hostValues?.values.map(({ binding }) => buffers[binding as number].length);
  const bytesOf = ({ binding }: Variable): Uint8Array =>
    binding === null ? new Uint8Array(Uint32Array.from(sizes ?? []).buffer) : after[binding.binding];
  runWorkgroup(programs[0].entryPoints[0], { semantics, bytesOf, observer });
  return after;
}

/** The buffers afterwards, by WGSL's rules and with no lowering. */
export function runAsWritten(job: Job, options: RunOptions = {}): Uint8Array[] {
  return interpret(
    job,
    loweringOnly(() => true),
    WGSL_SEMANTICS,
    options,
  );
}

/** The buffers afterwards. It throws a `Trap` where the lowered program does what its target leaves undefined. */
export function runLowered(job: Job, lowering: Lowering, options: RunOptions = {}): Uint8Array[] {
  return interpret(job, lowering.emitter, semanticsFor(lowering, options.guards ?? {}), options);
}
