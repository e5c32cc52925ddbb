/** `wgslc reflect FILE`: prints what the host sees of a shader, or a layout to start from. */
import { type Diagnostic, type PipelineLayout, type Reflection, reflect } from '@wgslc/compiler';
import { readInput } from '../io/read-input.ts';
import { print, STDOUT } from '../io/streams.ts';
import { type ProjectFlags, projectReader } from '../project-flags.ts';
import { type ReportFlags, report } from '../report.ts';

export interface ReflectFlags extends ReportFlags, ProjectFlags {
  readonly layout?: boolean;
  readonly entry?: readonly string[];
  readonly constant?: Readonly<Record<string, number | boolean>>;
}

/** In the order of their `GPUShaderStage` bits. */
const STAGES = ['vertex', 'fragment', 'compute'] as const;

function layoutOf(
  { bindGroupLayouts, immediateSize, entryPoints, overrides }: Reflection,
  flags: ReflectFlags,
): PipelineLayout {
  const layout: PipelineLayout = {
    bindGroupLayouts: bindGroupLayouts?.map(({ entries }) => ({
      entries: entries.map((entry) => ({
        ...entry,
        visibility: STAGES.filter((_, bit) => entry.visibility & (1 << bit)),
      })),
    })),
    immediateSize: immediateSize > 0 ? immediateSize : undefined,
  };
  const stages = entryPoints.map(({ stage }) => stage).sort();
  if (stages.length > 1 && stages.join() !== 'fragment,vertex') return layout;

  const given = new Map(Object.entries(flags.constant ?? {}));
  const values = overrides.map(({ name, key }) => [key, given.get(name) ?? given.get(key)]);
  const constants = given.size > 0 ? Object.fromEntries(values) : undefined;
  for (const { name, stage } of entryPoints) layout[stage] = { entryPoint: name, constants };
  return layout;
}

/** What is a warning to `reflect` is an error where the layout is all that is wanted. */
function asLayoutError(diagnostic: Diagnostic): Diagnostic {
  if (diagnostic.code === 'limit-exceeded') return { ...diagnostic, severity: 'error' };
  if (diagnostic.code !== 'binding-mismatch') return diagnostic;
  const hint = { message: 'name the entry points of one pipeline with `--entry`' };
  return { ...diagnostic, severity: 'error', notes: [...diagnostic.notes, hint] };
}

export function runReflect(path: string, flags: ReflectFlags): number {
  const file = readInput(path);
  const options = {
    ...projectReader(flags)(path),
    path: file.path,
    entryPoint: flags.entry,
    constants: flags.constant,
  };
  const { ok, diagnostics, dependencies: _, ...reflection } = reflect(file.bytes, options);
  if (ok && flags.layout && reflection.bindGroupLayouts === null)
    return report(diagnostics.map(asLayoutError), [file], flags);
  const output = flags.layout ? layoutOf(reflection, flags) : { version: 1, ...reflection };
  if (ok) print(STDOUT, `${JSON.stringify(output, null, 2)}\n`);
  return report(diagnostics, [file], flags);
}
