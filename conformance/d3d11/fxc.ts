import { fxcArguments, type NativeShader } from '@wgslc/platform';
import type { BatchOptions } from '../execution/tools.ts';
import { type CompilerJob, compileUnderWine } from '../wine/index.ts';

export interface FxcVerdict {
  readonly status: 'accepted' | 'rejected' | 'crashed' | 'timed-out';
  /** FXC's errors and warnings, and then its listing if the job has the argument `--listing`. */
  readonly message: string;
}

const STATUSES = { succeeded: 'accepted', failed: 'rejected', crashed: 'crashed', 'timed-out': 'timed-out' } as const;

/** A job for each entry point of a compile result, with the arguments that the shim gives FXC. */
export function fxcJobsOf({ code, entryPoints }: Pick<NativeShader, 'code' | 'entryPoints'>): CompilerJob[] {
  if (typeof code !== 'string') throw new Error('The result is not HLSL.');
  return entryPoints.map((entryPoint) => ({ code, args: fxcArguments(entryPoint) }));
}

export async function compileWithFxc(jobs: readonly CompilerJob[], options?: BatchOptions): Promise<FxcVerdict[]> {
  const answers = await compileUnderWine('fxc', jobs, options);
  return answers.map(({ status, message }) => ({ status: STATUSES[status], message }));
}
