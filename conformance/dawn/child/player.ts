import { messageOf } from '@wgslc/platform/processes';
import type { Outcome } from '../../execution/outcome.ts';
import { playScene } from '../../execution/play-scene.ts';
import type { DawnJob } from '../job.ts';
import { openDawn } from './device.ts';
import { DawnSceneDevice } from './scene-device.ts';

/** How Dawn says that SwiftShader lacks f16, dual-source blending and the like. */
const LACKING_FEATURE = /extension '\w+' is not allowed in the current environment/;

/** Opens Dawn in this process, which ends if the device is lost. */
export async function openDawnPlayer(): Promise<(job: DawnJob) => Promise<Outcome>> {
  const dawn = await openDawn('vulkan');
  // A lost device reports no more errors, so it must not be given another job.
  dawn.device.lost.then(({ message }) => {
    process.stderr.write(`The device was lost: ${message}`, () => process.exit(1));
  });
  return (job) => run(dawn.device, job);
}

async function run(device: GPUDevice, { program, scene }: DawnJob): Promise<Outcome> {
  const sceneDevice = new DawnSceneDevice(device);
  device.pushErrorScope('internal');
  device.pushErrorScope('validation');
  const played = await playScene(sceneDevice, program, scene).catch(messageOf);
  const errors = [await device.popErrorScope(), await device.popErrorScope()];
  sceneDevice.destroy();

  const result = errors.find((error) => error !== null)?.message ?? played;
  if (typeof result !== 'string') return { status: 'ran', ...result };
  return { status: LACKING_FEATURE.test(result) ? 'unsupported' : 'invalid', message: result };
}
