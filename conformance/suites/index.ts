import { MUTANT_VERDICTS } from '../mutants/suite.ts';
import type { Suite } from '../runner/suite.ts';
import { CONTROL_FLOW_VERDICTS } from './control-flow.ts';
import { cpuExecuted } from './cpu.ts';
import { RANDOM_ON_DAWN } from './generator.ts';
import { glslAccepted, glslExecuted } from './glsl.ts';
import { hlslAccepted, hlslExecuted } from './hlsl.ts';
import { MINIFIED_SUITES } from './minified.ts';
import { METAL_ACCEPTED, mslAccepted, mslExecuted, mslLinked } from './msl.ts';
import { MSL_SCENE_SUITES } from './msl-scenes.ts';
import { COMPILED_SETS, EXECUTED_SETS, NATIVE_FAULT_SET, RECORDED_SETS, WIDE_SET } from './shader-sets.ts';
import { spirvAccepted, spirvExecuted } from './spirv.ts';
import { PIPELINE_VERDICTS, shaderVerdicts } from './verdicts.ts';
import { WESL_SUITE } from './wesl.ts';
import { WILD_INTERPRETED, WILD_SET } from './wild.ts';

export const SUITES: readonly Suite[] = [
  shaderVerdicts('validation', 'validation'),
  shaderVerdicts('reported/verdict', 'reported'),
  PIPELINE_VERDICTS,
  WESL_SUITE,
  MUTANT_VERDICTS,
  CONTROL_FLOW_VERDICTS,
  RANDOM_ON_DAWN,
  METAL_ACCEPTED,
  ...COMPILED_SETS.map(mslAccepted),
  ...COMPILED_SETS.filter(({ name }) => name === 'real').map((set) => mslLinked({ ...set, sampleEvery: 13 })),
  ...COMPILED_SETS.map((set) => spirvAccepted(set)),
  ...COMPILED_SETS.filter(({ name }) => name === 'real').map((set) => spirvAccepted({ ...set, sampleEvery: 4 }, '1.0')),
  ...COMPILED_SETS.flatMap((set) => [hlslAccepted(set, 'dxc'), hlslAccepted(set, 'fxc')]),
  ...[...EXECUTED_SETS, NATIVE_FAULT_SET].flatMap(mslExecuted),
  ...MSL_SCENE_SUITES,
  ...[...EXECUTED_SETS, NATIVE_FAULT_SET].map((set) => hlslExecuted(set, 'dxil')),
  ...[...RECORDED_SETS, NATIVE_FAULT_SET].map((set) => hlslExecuted(set, 'd3d11')),
  ...EXECUTED_SETS.flatMap((set) => [spirvExecuted(set, 'lavapipe'), spirvExecuted(set, 'swiftshader')]),
  ...EXECUTED_SETS.flatMap((set) => [cpuExecuted(set, false), cpuExecuted(set, true)]),
  ...COMPILED_SETS.filter(({ name }) => name !== 'run').map((set) => glslAccepted(set)),
  ...COMPILED_SETS.filter(({ name }) => name === 'real').map((set) => glslAccepted(set, '430')),
  ...EXECUTED_SETS.map(glslExecuted),
  WILD_INTERPRETED,
  ...mslExecuted(WILD_SET),
  spirvExecuted(WILD_SET, 'lavapipe'),
  hlslExecuted(WILD_SET, 'dxil'),
  ...mslExecuted(WIDE_SET),
  spirvExecuted(WIDE_SET, 'current-lavapipe'),
  hlslExecuted(WIDE_SET, 'dxil'),
  ...MINIFIED_SUITES,
];
