import { serveJobs } from '@wgslc/platform/processes';
import { openDawnPlayer } from '../../../dawn/child/player.ts';
import type { Outcome } from '../../../execution/index.ts';
import { HostFault } from '../../invocation.ts';
import { logOfFault, RunnerProcess } from '../../runner-process.ts';
import type { CompiledJob } from '../job.ts';
import { type FixedFunction, Host } from './host.ts';
import { playOnHost } from './play-on-host.ts';

serveJobs(async () => {
  const playOnDawn = await openDawnPlayer();
  const fixedFunction: FixedFunction = async (wgsl, scene) => {
    const outcome = await playOnDawn({ program: { wgsl }, scene });
    if (outcome.status === 'ran') return outcome;
    throw new HostFault(`the fixed-function stages refuse this: ${outcome.message}`);
  };

  let open: { module: string; runner: RunnerProcess } | undefined;
  return async ({ runner, module, stages, scene }: CompiledJob): Promise<Outcome> => {
    if (open?.module !== module) {
      open?.runner.close();
      open = { module, runner: new RunnerProcess(runner, module) };
    }
    try {
      return { status: 'ran', ...(await playOnHost(new Host(open.runner, fixedFunction, scene), stages)) };
    } catch (error) {
      return { status: error instanceof HostFault ? 'invalid' : 'crashed', message: logOfFault(error) };
    }
  };
});
