/** The scenes as MSL give Dawn's pictures. So does naga's MSL, which calibrates the runner. */
import type { Outcome } from '../execution/index.ts';
import { type Build, lackingMetalPlayer, type MetalSceneJob, runOnMetal } from '../metal/index.ts';
import { apart, judgeRest, type Suite, type Verdict, verdictOf } from '../runner/suite.ts';
import {
  differencesFromDawn,
  metalJobOf,
  playReferencesForMetal,
  SCENE_CASES,
  type SceneCase,
  withExactCubeLevels,
} from '../scenes/index.ts';
import { MSL_CONFIGURATIONS } from './msl.ts';

/** A second process takes longer to start than a few scenes take to play. */
const SCENES_WORTH_SHARING = 30;

const dawnsOutcomes = new Map<SceneCase, Outcome>();

async function judgeBesideDawn(
  played: readonly { source: SceneCase; job: MetalSceneJob }[],
  build: Build,
): Promise<Verdict[]> {
  const options = played.length < SCENES_WORTH_SHARING ? { processes: 1 } : {};
  const fresh = played.map(({ source }) => source).filter((source) => !dawnsOutcomes.has(source));
  const outcomes = await playReferencesForMetal(fresh, options);
  for (const [index, source] of fresh.entries()) dawnsOutcomes.set(source, outcomes[index]);
  const jobs = played.map(({ job }) => job);
  return (await runOnMetal(jobs, build, options)).map((ours, index) =>
    verdictOf(differencesFromDawn(ours, dawnsOutcomes.get(played[index].source) as Outcome)),
  );
}

const COMMON = { lacking: lackingMetalPlayer, cases: () => [...SCENE_CASES] };

/** naga's store of a `vec3` may change the padding after it, which would fail every scene of storage textures. */
function withoutPadding(wgsl: string): string {
  return wgsl.replace('size: vec3u,', '$& unused: u32,');
}

const NAGAS: Suite<SceneCase> = {
  ...COMMON,
  name: 'scenes/naga/msl',
  sampleEvery: 93,
  async judge(cases) {
    // It takes long to load, and no other suite needs it.
    const { nagaProgramOf } = await import('../metal/naga.ts');
    const open = cases.map((source) => {
      try {
        return {
          source,
          job: { program: nagaProgramOf(withoutPadding(source.reference ?? source.wgsl)), scene: source.scene },
        };
      } catch (error) {
        if ((error as Error).name !== 'NagaError') throw error;
        return apart('naga refuses the shader');
      }
    });
    return judgeRest(open, (played) => judgeBesideDawn(played, 'optimized'));
  },
};

export const MSL_SCENE_SUITES: readonly Suite<SceneCase>[] = [
  ...MSL_CONFIGURATIONS.map(
    ({ name, build, options }): Suite<SceneCase> => ({
      ...COMMON,
      name: `scenes/msl/${name}`,
      sampleEvery: build === 'sanitized' ? 31 : 93,
      judge: (cases) =>
        judgeBesideDawn(
          cases.map((source) => ({
            source: options?.workarounds === 'all' ? withExactCubeLevels(source) : source,
            job: metalJobOf(source, options),
          })),
          build,
        ),
    }),
  ),
  NAGAS,
];
