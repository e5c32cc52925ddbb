import { dxcArguments, type NativeShader } from '@wgslc/platform';
import type { BatchOptions } from '../execution/tools.ts';
import { type Answer, type CompilerJob, compileUnderWine } from '../wine/index.ts';
import { readSignatures, type Signatures } from './signatures.ts';

export interface DxcVerdict {
  /** `accepted` only where the validator passed the DXIL; `unvalidated` where it compiled without that. */
  readonly status: 'accepted' | 'unvalidated' | 'rejected' | 'crashed' | 'timed-out';
  /** DXC's errors and warnings, and then its listing if the job has the argument `--listing`. */
  readonly message: string;
  /** Only where the job is accepted. */
  readonly signatures?: Signatures;
}

/** A job for each entry point of a compile result, with the arguments that the shim gives DXC. */
export function dxcJobsOf({ code, entryPoints }: Pick<NativeShader, 'code' | 'entryPoints'>): CompilerJob[] {
  if (typeof code !== 'string') throw new Error('The result is not HLSL.');
  return entryPoints.map((entryPoint) => ({ code, args: dxcArguments(entryPoint) }));
}

function verdictOf({ status, message, bytes: container }: Answer): DxcVerdict {
  if (status !== 'succeeded') return { status: status === 'failed' ? 'rejected' : status, message };
  // Only the validator writes the digest that follows the container's magic number.
  if (container.subarray(4, 20).every((byte) => byte === 0)) return { status: 'unvalidated', message };
  return { status: 'accepted', message, signatures: readSignatures(container) };
}

export async function compileWithDxc(jobs: readonly CompilerJob[], options?: BatchOptions): Promise<DxcVerdict[]> {
  return (await compileUnderWine('dxc', jobs, options)).map(verdictOf);
}
