import { serveJobs } from '@wgslc/platform/processes';
import type { Outcome } from '../../execution/outcome.ts';
import { playScene } from '../../execution/play-scene.ts';
import type { GlJob } from '../job.ts';
import { gl, linkProgram, openContext, Refusal } from './gl.ts';
import { GlSceneDevice } from './scene-device.ts';

serveJobs(async () => {
  let current: { isEs: boolean; close: () => void } | null = null;
  return async ({ program, scene }: GlJob): Promise<Outcome> => {
    const isEs = /^#version \d+ es/.test(program.entryPoints[0]?.code ?? '');
    if (current?.isEs !== isEs) {
      current?.close();
      current = { isEs, close: openContext(isEs) };
    }
    try {
      if (scene !== undefined) return { status: 'ran', ...(await playScene(new GlSceneDevice(), program, scene)) };
      for (const shader of program.entryPoints) gl.DeleteProgram(linkProgram([shader], true));
      return { status: 'ran', buffers: [], images: [] };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { status: 'invalid', message: error.message };
    }
  };
});
