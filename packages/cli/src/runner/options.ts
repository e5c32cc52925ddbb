import type { Diagnostic } from '@wgslc/compiler';
import type { InstantiateOptions, RunError } from '@wgslc/cpu';
import { CallError, diskFiles } from '@wgslc/node/project';
import type { CompileFlags } from '../flags.ts';
import { readInput } from '../io/read-input.ts';
import type { ProjectFlags, ShaderSettings } from '../project-flags.ts';
import type { ReportFlags } from '../report.ts';

export interface RunningFlags extends ReportFlags, ProjectFlags, Pick<CompileFlags, 'constant' | 'layout'> {
  readonly diagnose?: boolean;
  readonly subgroupSize?: number;
  readonly stepLimit?: number;
}

/** What `wgslc.json` says of a shader, with the flags over it. */
export function optionsFor(path: string, settings: ShaderSettings, flags: RunningFlags): InstantiateOptions {
  const { project, constants, layout: stated } = settings.of(path);
  const layout = flags.layout ?? stated;
  return {
    ...project,
    files: diskFiles(),
    constants: { ...constants, ...flags.constant },
    ...(typeof layout === 'string' ? { layout: readInput(layout).bytes, layoutPath: layout } : { layout }),
    subgroupSize: flags.subgroupSize,
    stepLimit: flags.stepLimit,
  };
}

/** An error with no diagnostics is about what the command was given. */
export function diagnosticsOf({ findings, diagnostics, message }: RunError): Diagnostic[] {
  const cause = diagnostics.length > 0 ? diagnostics : [new CallError('invalid-option', message).diagnostic];
  return [...new Set([...findings, ...cause])];
}
