/** The project's own shaders as MSL, each with every set of options that changes what Apple's compiler sees. */
import { type CompileOptions, compile } from '@wgslc/compiler';
import { WORKAROUND_CASES } from '../../packages/lowering/test/workaround-cases.ts';
import { generateProgram } from '../generator/index.ts';
import { namedShaders } from '../names/shaders.ts';
import { SCENE_CASES } from '../scenes/index.ts';
import { FIXTURE_SET } from '../suites/shader-sets.ts';

export interface Unit {
  readonly id: string;
  readonly msl: string;
  readonly version: string;
}

interface Shader {
  readonly id: string;
  readonly wgsl: string;
  readonly options?: Omit<CompileOptions, 'target'>;
}

const RANDOM_PROGRAMS = 50;

const VARIANTS: Readonly<Record<string, Omit<CompileOptions, 'target'>>> = {
  default: {},
  workarounds: { workarounds: 'all' },
  'argument buffers': { msl: { argumentBuffers: true } },
};

function ownShaders(): Shader[] {
  return [
    ...FIXTURE_SET.cases(),
    ...Object.entries(WORKAROUND_CASES).map(([name, { wgsl }]) => ({ id: `workaround: ${name}`, wgsl })),
    ...SCENE_CASES.map((scene) => ({ ...scene, id: `scene: ${scene.id}` })),
    ...namedShaders(1),
    ...Array.from({ length: RANDOM_PROGRAMS }, (_, seed) => generateProgram(seed + 1)),
  ];
}

/** Each has its own prefix for entry points, so that all can be linked. A variant that changes nothing is left out. */
export function ownUnits(filter = ''): Unit[] {
  return ownShaders()
    .filter(({ id }) => id.includes(filter))
    .flatMap(({ id, wgsl, options }, position) => {
      const seen = new Set<string>();
      return Object.entries(VARIANTS).flatMap(([name, variant], index): Unit[] => {
        const entryPointPrefix = `unit${position}_${index}_`;
        const result = compile(wgsl, {
          ...options,
          ...variant,
          target: 'msl',
          msl: { ...variant.msl, entryPointPrefix },
        });
        if (!result.ok) throw new Error(`${id} (${name}): ${result.diagnostics[0].message}`);
        const unprefixed = result.code.replaceAll(entryPointPrefix, '');
        if (seen.has(unprefixed)) return [];
        seen.add(unprefixed);
        return [{ id: `${id} (${name})`, msl: result.code, version: result.entryPoints[0].languageVersion as string }];
      });
    });
}
