import type { Draw, ResultImage } from '../../../execution/index.ts';
import type { Results } from '../../../execution/outcome.ts';
import { HostFault } from '../../invocation.ts';
import type { MetalFunction, MetalValue } from '../../reflection.ts';
import type { CompiledStage } from '../job.ts';
import type { Host, StageInput } from './host.ts';
import { type Fragment, Rasterizer } from './rasterizer.ts';
import { leavesOf } from './values.ts';
import { shadeVertices } from './vertices.ts';

function stageOf(stages: readonly CompiledStage[], wanted: MetalFunction['stage']): CompiledStage {
  const stage = stages.find(({ entryPoint }) => entryPoint.stage === wanted);
  if (stage === undefined) throw new HostFault(`the scene needs a ${wanted} function`);
  return stage;
}

function isVarying({ attributes }: MetalValue): boolean {
  return Object.keys(attributes).every((name) => /^(user|flat|.*_perspective)$/.test(name));
}

function asksForSamples({ attributes }: MetalValue): boolean {
  return Object.keys(attributes).some((name) => /^sample_(id|.*perspective)$/.test(name));
}

function inputOf(
  { isCovered, builtins, varyings: interpolated }: Fragment,
  varyings: readonly MetalValue[],
): StageInput {
  return {
    isHelper: !isCovered,
    numbersOf(value) {
      if (varyings.includes(value)) return interpolated[varyings.indexOf(value)];
      const attribute = Object.keys(value.attributes).find((name) => name in builtins);
      if (attribute === undefined) throw new HostFault(`the runner has no value for '${value.name}'`);
      return builtins[attribute];
    },
  };
}

async function drawOnHost(host: Host, stages: readonly CompiledStage[], draw: Draw): Promise<readonly ResultImage[]> {
  const stage = stageOf(stages, 'fragment');
  const { attributes, parameters, result } = stage.entryPoint;
  if ('early_fragment_tests' in attributes && draw.depth) throw new HostFault('the runner cannot test depth early');
  const members = parameters.flatMap((parameter) => parameter.members);
  const varyings = members.filter(isVarying);

  const vertices = await shadeVertices(host, stageOf(stages, 'vertex'), draw, varyings);
  const rasterizer = new Rasterizer(host, draw, vertices, [...parameters, ...members].some(asksForSamples));
  const fragments = await rasterizer.fragments(varyings);
  const inputs = fragments.map((fragment) => inputOf(fragment, varyings));
  const { outputs, helpers } = await host.runEach(stage, inputs);
  const shaded = fragments.map(({ place }, index) => ({
    place,
    record: outputs.subarray(index * (result?.size ?? 0)),
  }));
  const kept = shaded.filter((_, index) => helpers[index] === 0);
  return rasterizer.merge(leavesOf(result), kept);
}

export async function playOnHost(host: Host, stages: readonly CompiledStage[]): Promise<Results> {
  const { draw, dispatch } = host.scene;
  if (draw === undefined) {
    const stage = stageOf(stages, 'kernel');
    await host.run(stage, { workgroupSize: stage.workgroupSize ?? [1, 1, 1], dispatch });
    return host.results();
  }
  const targets = await drawOnHost(host, stages, draw);
  const { buffers, images } = host.results();
  return { buffers, images: [...images, ...targets] };
}
