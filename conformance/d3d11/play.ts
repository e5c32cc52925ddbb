/** Plays scenes with FXC's code on Wine's Direct3D 11, which runs on lavapipe. */
import { join } from 'node:path';
import type { CompileSuccess } from '@wgslc/compiler';
import { extraConstantBuffers, registerLetter } from '../dxc/index.ts';
import type { Outcome, Scene } from '../execution/index.ts';
import { asBuffer } from '../execution/mismatches.ts';
import { playScene } from '../execution/play-scene.ts';
import { type BatchOptions, batchSettings, lackingProgram } from '../execution/tools.ts';
import { driverEnvironment, lackingDriver } from '../vulkan/drivers.ts';
import { buildProgram, compilerLibrary, lackingHlslCompilers, mapWithHosts, wineCommand } from '../wine/index.ts';
import { Connection, encodeCommand, PlayerFailure } from './connection.ts';
import { withDisplay } from './display.ts';
import { type Direct3DProgram, Direct3DSceneDevice } from './scene-device.ts';

export interface Direct3DJob {
  readonly program: Direct3DProgram;
  readonly scene: Scene;
}

export function lackingDirect3D(): string | null {
  return lackingHlslCompilers() ?? lackingProgram('Xvfb', 'xvfb') ?? lackingDriver('lavapipe');
}

/** Binds a result for shader model 5.0 as a host would. */
export function direct3DJobOf({ code, entryPoints, bindings }: CompileSuccess<string>, scene: Scene): Direct3DJob {
  const registers = bindings.map((row) => ({ ...row, letter: registerLetter(row) }));
  const constants = extraConstantBuffers(entryPoints, scene).map(({ binding, data }) => {
    return { slot: binding, data: asBuffer(data) };
  });
  return { program: { code, entryPoints, registers, constants }, scene };
}

function failureOf(error: unknown): Outcome {
  if (error instanceof PlayerFailure) return error.failure;
  throw error;
}

async function play({ program, scene }: Direct3DJob, player: Connection): Promise<Outcome> {
  const outcome = await playScene(new Direct3DSceneDevice(player), program, scene).then(
    (results): Outcome => ({ status: 'ran', ...results }),
    failureOf,
  );
  // A scene that reads nothing back hears of a failure only now.
  return player.ask('reset').then(() => outcome, failureOf);
}

export function runOnDirect3D(jobs: readonly Direct3DJob[], options: BatchOptions = {}): Promise<Outcome[]> {
  const { processes, timeoutMs } = batchSettings(options);
  const player = buildProgram(join(import.meta.dirname, 'player.cpp'), ['-ld3d11']);
  const { command, env } = wineCommand([player, compilerLibrary('fxc')]);
  // Wine's other renderer, for OpenGL, gets the position's w and the sample mask wrong.
  const renderer = { WINE_D3D_CONFIG: 'renderer=vulkan', ...driverEnvironment('lavapipe') };
  return withDisplay((display) =>
    mapWithHosts(
      jobs,
      { command: { command, env: { ...env, ...renderer, ...display } }, processes, trial: encodeCommand('reset') },
      (job, host) => play(job, new Connection(host, timeoutMs)),
    ),
  );
}
