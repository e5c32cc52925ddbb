/** The fragment stage's outputs, and the attachments that take them. */
import { inFile, roundUp, type Span } from '@wgslc/wgsl-ir';
import type { ShaderStage } from '../bindings/shader-resources.ts';
import { checkFormat, checkLimit, type Judge } from '../device/demands.ts';
import { type JsonPath, noteAt } from '../layout/json-path.ts';
import type { TargetState } from '../layout/layout-shape.ts';
import type { Layout } from '../layout/read-layout.ts';
import { targetFacts } from '../layout/texture-formats.ts';
import { formatFamily } from '../layout/vertex-formats.ts';
import { countOf } from '../wording.ts';
import { builtinsAmong, type LocatedValue, userDefined } from './stage-values.ts';

/** Reports an error in the shader, with a note in the layout. */
type Fail = (at: Span, message: string, jsonPath: JsonPath, note: string) => void;

/** The rules that need no shader. */
export function checkTargets(judge: Judge, { fragment }: Layout): void {
  if (fragment?.targets === undefined) return;
  const { targets } = fragment;
  const origin = fragment.jsonPath.child('targets');
  const claim = `the pipeline has ${countOf(targets.length, 'color target')}`;
  checkLimit(judge, { limit: 'maxColorAttachments', needed: targets.length, origin, claim });
  const parts: string[] = [];
  let needed = 0;
  for (const target of targets) {
    if (target === null) continue;
    const { support, bytes, alignment } = targetFacts(target.format);
    checkFormat(judge, target.format, support, 'a color target', target.jsonPath.child('format'));
    needed = roundUp(alignment, needed) + bytes;
    parts.push(`\`${target.format}\` (${bytes})`);
  }
  const cost = `the color targets take ${needed} bytes a sample`;
  checkLimit(judge, { limit: 'maxColorAttachmentBytesPerSample', needed, origin, claim: cost, parts });
}

function checkOutput(output: LocatedValue, { format, blend, jsonPath }: TargetState, fail: Fail): void {
  const { name, type } = output;
  const { channels } = targetFacts(format);
  const subject = `\`${name}: ${type.name}\``;
  const colorFactors = blend === undefined ? [] : [blend.color.srcFactor, blend.color.dstFactor];
  const alphaFactor = colorFactors.find((factor) => /src1?-alpha/.test(factor));
  if (type.family !== formatFamily(format)) {
    fail(
      output,
      `${subject} is the wrong kind of number for \`${format}\``,
      jsonPath.child('format'),
      'its target is here',
    );
  } else if (type.width < channels) {
    const message = `${subject} has ${countOf(type.width, 'component')}, but \`${format}\` has ${channels}`;
    fail(output, message, jsonPath.child('format'), 'its target is here');
  } else if (alphaFactor !== undefined && type.width < 4) {
    fail(output, `${subject} has no alpha to blend with`, jsonPath.child('blend'), `\`"${alphaFactor}"\` reads it`);
  }
}

function blendsTwoSources({ blend }: TargetState): boolean {
  const components = blend === undefined ? [] : [blend.color, blend.alpha];
  return components.some(({ srcFactor, dstFactor }) => srcFactor.includes('src1') || dstFactor.includes('src1'));
}

function matchTargets({ entryPoint }: ShaderStage, targets: readonly (TargetState | null)[], fail: Fail): void {
  const outputs = userDefined(entryPoint.outputs);
  const { name, function: fn } = entryPoint;
  for (const [index, target] of targets.entries()) {
    if (target === null) continue;
    const written = outputs.filter(({ io }) => io.location === index);
    if (written.length > 0) {
      checkOutput(written[0], target, fail);
    } else if (target.writeMask !== 0) {
      const message = `\`${name}\` has no output at \`@location(${index})\``;
      fail(fn, message, target.jsonPath, 'a target without an output needs `"writeMask": 0`');
    }
    if (!blendsTwoSources(target)) continue;
    const blend = target.jsonPath.child('blend');
    if (!outputs.some(({ io }) => io.blendSource === 1)) {
      fail(fn, `\`${name}\` has no \`@blend_src(1)\` output`, blend, 'a `src1` factor reads it');
    } else if (targets.length > 1) {
      fail(fn, `dual-source blending allows one target, but there are ${targets.length}`, blend, 'it is used here');
    }
  }
}

function checkBuiltinOutputs({ entryPoint }: ShaderStage, layout: Layout, fail: Fail): void {
  const { depthStencil, multisample, fragment, device, jsonPath } = layout;
  const [mask] = builtinsAmong(entryPoint.outputs, 'sample_mask');
  if (mask !== undefined && multisample?.alphaToCoverageEnabled) {
    const origin = multisample.jsonPath.child('alphaToCoverageEnabled');
    fail(mask, '`sample_mask` cannot be written with alpha to coverage', origin, 'it is enabled here');
  }
  const [depth] = builtinsAmong(entryPoint.outputs, 'frag_depth');
  // Only a layout that states its targets for a device is taken to list every attachment.
  const lacksDepth =
    depthStencil === undefined
      ? device !== null && fragment?.targets !== undefined
      : depthStencil.format?.startsWith('depth') === false;
  if (depth !== undefined && lacksDepth) {
    const note = 'it needs a `depthStencil` with a depth format';
    fail(
      depth,
      '`frag_depth` is written, but the pipeline has no depth attachment',
      jsonPath.child('depthStencil'),
      note,
    );
  }
}

export function checkFragmentOutputs(judge: Judge, stage: ShaderStage, layout: Layout): void {
  const { file } = stage.module;
  const fail: Fail = (at, message, jsonPath, note) =>
    judge.reporter.error('invalid-fragment-output', inFile(file, at), message, [noteAt(jsonPath, note)]);
  for (const output of userDefined(stage.entryPoint.outputs)) {
    const needed = output.io.location + 1;
    const claim = `\`@location(${output.io.location})\` needs ${needed} color targets`;
    checkLimit(judge, { limit: 'maxColorAttachments', needed, origin: inFile(file, output), claim });
  }
  if (layout.fragment?.targets !== undefined) matchTargets(stage, layout.fragment.targets, fail);
  checkBuiltinOutputs(stage, layout, fail);
}
