import { serveJobs } from '@wgslc/platform/processes';
import type { Outcome } from '../../execution/outcome.ts';
import { playScene } from '../../execution/play-scene.ts';
import type { VulkanJob } from '../job.ts';
import { HelperPrograms } from './helper-programs.ts';
import { describeRayScene } from './ray-scenes.ts';
import { VulkanSceneDevice } from './scene-device.ts';
import { Session, type SessionSetup } from './session.ts';

serveJobs(async (setup: SessionSetup) => {
  const session = await Session.start(setup);
  const helpers = new HelperPrograms();
  return ({ program, scene, rayScenes = [] }: VulkanJob): Promise<Outcome> => {
    const modules = [program.compute, program.vertex, program.fragment].flatMap((stage) => (stage ? [stage.code] : []));
    return session.attempt(modules, async (objects): Promise<Outcome> => {
      const structures = rayScenes.map((each) => describeRayScene(objects, each));
      const device = new VulkanSceneDevice(objects, helpers, program.bgraStorageAsRgba ?? false, structures);
      return { status: 'ran', ...(await playScene(device, program, scene)) };
    });
  };
});
