import type { CompileSuccess } from '@wgslc/compiler';
import type { Scene } from '../execution/scene.ts';

export type GlProgram = Pick<CompileSuccess, 'entryPoints' | 'bindings'>;

export interface GlJob {
  readonly program: GlProgram;
  /** Absent: each entry point is only compiled and linked, by itself. */
  readonly scene?: Scene;
}
