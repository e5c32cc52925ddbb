/** What compatibility mode forbids in a shader. */
import {
  COLLECTIVE,
  type EntryPoint,
  type Expression,
  inFile,
  type Span,
  type StageValue,
  type TextureType,
  type Variable,
  walk,
  writtenStatements,
} from '@wgslc/wgsl-ir';
import type { StageNeeds } from '../bindings/shader-resources.ts';
import { builtinNameOf, type TextureUse, textureTypeOf } from '../bindings/texture-uses.ts';
import { checkLimit, type Judge } from '../device/demands.ts';
import { CORE } from '../device/features.ts';
import { builtinsAmong, interpolationOf, spellInterpolation, spellStageValue, userDefined } from './stage-values.ts';

type Refuse = (at: Span, what: string, advice?: string) => void;

const FINE_DERIVATIVES = ['dpdxFine', 'dpdyFine', 'fwidthFine'];

function hasForbiddenInterpolation(value: StageValue): boolean {
  const { type, sampling } = interpolationOf(value);
  return type === 'linear' || sampling === 'sample' || sampling === 'first';
}

function checkFragmentValues({ inputs, outputs }: EntryPoint, refuse: Refuse): void {
  for (const input of userDefined(inputs).filter(hasForbiddenInterpolation)) {
    const advice = interpolationOf(input).type === 'flat' ? 'it allows `@interpolate(flat, either)`' : undefined;
    refuse(input, spellInterpolation(input), advice);
  }
  for (const value of builtinsAmong([...inputs, ...outputs], 'sample_mask', 'sample_index')) {
    refuse(value, spellStageValue(value));
  }
}

/**
 * The specification's text refuses these outputs, but its conformance tests require that one is accepted as long as
 * no fragment stage reads it.
 */
function warnOfVertexOutputs({ reporter }: Judge, { module, entryPoint }: StageNeeds): void {
  for (const output of userDefined(entryPoint.outputs).filter(hasForbiddenInterpolation)) {
    const message = `in compatibility mode no fragment stage can read \`${output.name}\`, which has ${spellInterpolation(output)}`;
    reporter.report('warning', 'compatibility-mode', inFile(module.file, output), message);
  }
}

function checkDerivatives(entryPoint: EntryPoint, refuse: Refuse): void {
  const visit = (node: Expression): void => {
    if (node.kind !== 'builtin' || !FINE_DERIVATIVES.includes(node.overload.builtin.name)) return;
    const { name } = node.overload.builtin;
    refuse(node, `\`${name}\``, `it allows \`${name.replace('Fine', '')}\``);
  };
  for (const fn of entryPoint.functions)
    walk(writtenStatements(entryPoint, fn), { traits: COLLECTIVE, expression: visit });
}

function checkDepthTextures(uses: readonly TextureUse[], refuse: Refuse): void {
  const advice = 'declare the texture with `f32` texels to read its depth';
  for (const use of uses) {
    if (textureTypeOf(use).textureClass !== 'depth') continue;
    const texture = `the depth texture \`${use.texture.name}\``;
    if (builtinNameOf(use) === 'textureLoad') refuse(use.call, `\`textureLoad\` of ${texture}`, advice);
    else if (use.sampler?.type.name === 'sampler') refuse(use.call, `sampling ${texture} without a comparison`, advice);
  }
}

/** OpenGL binds a texture and a sampler as one, so each pair takes a slot of both limits. */
function checkPairs(judge: Judge, { module, entryPoint, textureUses }: StageNeeds): void {
  const samplers = new Map<Variable, Set<Variable>>();
  for (const use of textureUses) {
    if (textureTypeOf(use).textureClass === 'storage') continue;
    const partners = samplers.get(use.texture) ?? new Set<Variable>();
    samplers.set(use.texture, use.sampler === null ? partners : partners.add(use.sampler));
  }
  const shares = [...samplers].map(([{ name, type }, partners]) => {
    const pairs = Math.max(1, partners.size);
    return { name, pairs: (type as TextureType).textureClass === 'external' ? 1 + 3 * pairs : pairs };
  });
  const needed = shares.reduce((sum, { pairs }) => sum + pairs, 0);
  const demand = {
    needed,
    origin: inFile(module.file, entryPoint.function),
    claim: `in compatibility mode \`${entryPoint.name}\` uses ${needed} pairs of a texture and a sampler`,
    parts: shares.map(({ name, pairs }) => `\`${name}\` (${pairs})`),
  };
  checkLimit(judge, { limit: 'maxSampledTexturesPerShaderStage', ...demand });
  checkLimit(judge, { limit: 'maxSamplersPerShaderStage', ...demand });
}

export function checkCompatibility(judge: Judge, stage: StageNeeds): void {
  const refuse: Refuse = (at, what, advice) => {
    const remedies = [advice ?? [], `it fits a device that asks for \`"features": ["${CORE}"]\``].flat();
    const notes = remedies.map((message) => ({ message }));
    judge.reporter.error(
      'compatibility-mode',
      inFile(stage.module.file, at),
      `compatibility mode does not allow ${what}`,
      notes,
    );
  };
  if (stage.entryPoint.stage === 'vertex') warnOfVertexOutputs(judge, stage);
  if (stage.entryPoint.stage === 'fragment') {
    checkFragmentValues(stage.entryPoint, refuse);
    checkDerivatives(stage.entryPoint, refuse);
  }
  checkDepthTextures(stage.textureUses, refuse);
  checkPairs(judge, stage);
}
