/** Compiles HLSL with DXC as the shim does, and runs the DXIL that comes out. */
import type { CompileSuccess } from '@wgslc/compiler';
import { compileWithDxc, type DxcVerdict, dxcJobsOf, extraConstantBuffers, registerLetter } from '../dxc/index.ts';
import type { Outcome, Scene } from '../execution/index.ts';
import { asBuffer } from '../execution/mismatches.ts';
import type { BatchOptions } from '../execution/tools.ts';
import { dispatch } from './dispatch.ts';
import { Fault, registerName } from './machine.ts';
import { prepareProgram } from './program.ts';

export interface DxilJob {
  /** With one entry point, for the compute stage. */
  readonly shader: Pick<CompileSuccess<string>, 'code' | 'entryPoints' | 'bindings'>;
  /** It has buffers only. */
  readonly scene: Scene;
  readonly waveSize?: number;
}

const USUAL_WAVE_SIZE = 32;
/** Bounds the memory that listings take. */
const JOBS_AT_ONCE = 400;

function runListing(listing: string, { shader, scene, waveSize = USUAL_WAVE_SIZE }: DxilJob): Outcome {
  const own = (scene.buffers ?? []).map((buffer) => ({ ...buffer, data: Buffer.from(asBuffer(buffer.data)) }));
  const buffers = new Map<string, Buffer>();
  for (const { group, binding, data } of own) {
    const row = shader.bindings.find((each) => each.group === group && each.binding === binding);
    if (row !== undefined) buffers.set(registerName(registerLetter(row), row.slot, row.space), data);
  }
  for (const { group, binding, data } of extraConstantBuffers(shader.entryPoints, scene))
    buffers.set(registerName('b', binding, group), asBuffer(data));

  try {
    dispatch(prepareProgram(listing), { groups: scene.dispatch ?? [], buffers, waveSize });
    return { status: 'ran', buffers: own, images: [] };
  } catch (error) {
    if (error instanceof Fault) return { status: 'crashed', message: error.message };
    throw error;
  }
}

function outcomeOf({ status, message }: DxcVerdict, job: DxilJob): Outcome {
  if (status === 'accepted') return runListing(message, job);
  return { status: status === 'crashed' || status === 'timed-out' ? status : 'invalid', message };
}

export async function runAsDxil(jobs: readonly DxilJob[], options: BatchOptions = {}): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (let start = 0; start < jobs.length; start += JOBS_AT_ONCE) {
    const share = jobs.slice(start, start + JOBS_AT_ONCE);
    const compilations = share.map(({ shader }) => {
      const [{ code, args }] = dxcJobsOf(shader);
      return { code, args: [...args, '--listing'] };
    });
    const verdicts = await compileWithDxc(compilations, options);
    outcomes.push(...share.map((job, index) => outcomeOf(verdicts[index], job)));
  }
  return outcomes;
}
