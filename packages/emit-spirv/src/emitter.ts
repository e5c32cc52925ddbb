import { checkDistinctSlots, DescriptorSlots, runPasses, Workarounds } from '@wgslc/lowering';
import {
  type CompiledBinding,
  type CompiledEntryPoint,
  describeEntryPoint,
  type EmitContext,
  type Emitted,
  type Emitter,
  LimitError,
  type Program,
  type ProgramEntry,
  requireRemoved,
  type Slot,
  spanIn,
} from '@wgslc/wgsl-ir';
import { lackOfVersion } from './binary/versions.ts';
import { DepthRange } from './lower/depth-range.ts';
import { loweringPasses } from './lower/passes.ts';
import { ProgramWriter, UNWRITABLE_FORMS, type WriterSettings } from './writer/program-writer.ts';

export type SpirvVersion = '1.0' | '1.3' | '1.4' | '1.5' | '1.6';

export interface SpirvOptions {
  /** Default: 1.3, which Vulkan 1.1 takes. */
  readonly version?: SpirvVersion;
  /** Names functions, variables, structures and members for debuggers. */
  readonly debugNames?: boolean;
  /** Embeds the WGSL, and marks the line of each statement. */
  readonly debugLines?: boolean;
}

const MINOR_VERSIONS: ReadonlyMap<string, number> = new Map([0, 3, 4, 5, 6].map((minor) => [`1.${minor}`, minor]));

/** A name need only be unique within its stage. One that is taken gets a number. */
function nativeNames(entryPoints: readonly ProgramEntry[]): string[] {
  const declared = new Set(entryPoints.map(({ name }) => name));
  const taken = new Set<string>();
  let number = 0;
  return entryPoints.map(({ name, stage }) => {
    let candidate = name;
    while (taken.has(`${stage} ${candidate}`) || (candidate !== name && declared.has(candidate)))
      candidate = `${name}_${++number}`;
    taken.add(`${stage} ${candidate}`);
    return candidate;
  });
}

/** One texture and one sampler may share a binding, which is then a combined image sampler. */
function checkSlots(rows: ReturnType<DepthRange['slotRows']>, context: EmitContext): boolean {
  const apartFrom = (kind: string): boolean =>
    checkDistinctSlots(
      rows.filter((row) => !row.kind.match(`^(comparison-)?${kind}$`)),
      context,
    );
  return apartFrom('sampler') && apartFrom('texture');
}

function write(writer: ProgramWriter, program: Program, depthRange: DepthRange, context: EmitContext): Emitted | null {
  const { options } = context;
  const slots = new DescriptorSlots(program, options.bindings);
  const names = nativeNames(program.entryPoints);
  const entryPoints: CompiledEntryPoint[] = [];
  const bindings: CompiledBinding[] = [];
  for (const [position, entry] of program.entryPoints.entries()) {
    const globals = writer.writeEntryPoint(entry, names[position], ({ binding }) =>
      binding === null ? (depthRange.slotOf(entry) as Slot) : slots.of(binding, entry),
    );
    const rows = slots.describe(entry, globals);
    const isRemapped = options.bindings.length > 0 || depthRange.slotOf(entry) !== null;
    if (isRemapped && !checkSlots([...rows, ...depthRange.slotRows(entry)], context)) return null;
    entryPoints.push(depthRange.describe(entry, describeEntryPoint(entry, names[position])));
    for (const row of rows) bindings.push(row);
  }
  const lacking = lackOfVersion(writer.module.minorVersion, writer.module.capabilities);
  if (lacking !== null) {
    context.error('unsupported-on-target', null, `SPIR-V 1.0 cannot express ${lacking}, which needs 1.3`);
    return null;
  }
  return { code: writer.finish(), entryPoints, bindings };
}

function emit(program: Program, context: EmitContext, settings: WriterSettings): Emitted | null {
  if (program.entryPoints.length === 0)
    context.warn('unsupported-on-target', null, 'there is no entry point, so Vulkan will not load this module');
  const depthRange = new DepthRange(program, context.options);
  const workarounds = new Workarounds('spirv', context.options.workarounds);
  if (!runPasses(loweringPasses(program, settings.minorVersion, depthRange, workarounds), program, context))
    return null;
  requireRemoved(program, UNWRITABLE_FORMS, 'the SPIR-V writer');
  const writer = new ProgramWriter(settings, program, workarounds);
  try {
    return write(writer, program, depthRange, context);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    context.error('limit-exceeded', writer.current && spanIn(writer.current), error.message);
    return null;
  }
}

export function createSpirvEmitter(options: SpirvOptions = {}): Emitter {
  const { version = '1.3', debugNames = false, debugLines = false } = options;
  const minorVersion = MINOR_VERSIONS.get(version);
  return {
    name: 'spirv',
    slotModel: 'descriptors',
    emit(program, context) {
      if (minorVersion !== undefined) {
        const hasLines = debugLines || context.options.lineDirectives;
        return emit(program, context, { minorVersion, debugNames, debugLines: hasLines });
      }
      const known = [...MINOR_VERSIONS.keys()].join(', ');
      context.error('invalid-option', null, `the SPIR-V version must be one of ${known}, but is \`${version}\``);
      return null;
    },
  };
}
