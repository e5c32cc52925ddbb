/** Texture and drawing cases, which the recorded suites lack. Each is judged against Dawn on the same SwiftShader. */
import { DEPTH_AS_FLOAT_CASES } from './depth-as-float.ts';
import { FRAGMENT_CASES } from './fragments.ts';
import { SAMPLING_CASES } from './sampling.ts';
import type { SceneCase } from './scene-case.ts';
import { STAGE_VALUE_CASES } from './stage-values.ts';
import { STORAGE_TEXTURE_CASES } from './storage-textures.ts';
import { TEXEL_READ_CASES } from './texel-reads.ts';

export { withExactCubeLevels } from './cube-levels.ts';
export { metalJobOf, playReferencesForMetal } from './metal.ts';
export {
  compileCase,
  differencesFromDawn,
  lackingSceneTools,
  playOnDawn,
  playOnDirect3D,
  playOnVulkan,
} from './play.ts';
export type { SceneCase } from './scene-case.ts';

export const SCENE_CASES: readonly SceneCase[] = [
  ...SAMPLING_CASES,
  ...TEXEL_READ_CASES,
  ...STORAGE_TEXTURE_CASES,
  ...DEPTH_AS_FLOAT_CASES,
  ...STAGE_VALUE_CASES,
  ...FRAGMENT_CASES,
];
