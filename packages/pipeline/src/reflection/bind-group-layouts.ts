/** Descriptors for `createBindGroupLayout`: WebGPU's default layout, mended where that would fail its own pipeline. */

import { Reporter } from '@wgslc/source';
import { type BindingPoint, boundType, SAMPLER, type Stage } from '@wgslc/wgsl-ir';
import { autoLayout } from '../bindings/auto-layout.ts';
import type { BindingEntry, BindingLayout } from '../bindings/binding-layout.ts';
import type { StageNeeds } from '../bindings/shader-resources.ts';
import { reportAt } from '../layout/json-path.ts';
import { STAGES } from '../layout/words.ts';
import type { ReflectedBindGroupLayout } from './reflection.ts';

/** Far more than any device has. Each group up to the last takes a place in the list, and WGSL allows billions. */
const MOST_GROUPS = 64;

export function visibilityOf(stages: Iterable<Stage>): number {
  let bits = 0;
  for (const stage of stages) bits |= 1 << STAGES.indexOf(stage);
  return bits;
}

/** The samplers that meet a depth or integer texture, and so must not filter. */
function unfilteredSamplers(stages: readonly StageNeeds[], layout: BindingLayout): Set<BindingEntry | undefined> {
  const samplers = new Set<BindingEntry | undefined>();
  for (const { texture, sampler } of stages.flatMap(({ textureUses }) => textureUses)) {
    if (sampler === null || boundType(sampler.type) !== SAMPLER) continue;
    const resource = layout.entryAt(texture.binding as BindingPoint)?.resource;
    if (resource?.kind === 'texture' && resource.sampleType !== 'float')
      samplers.add(layout.entryAt(sampler.binding as BindingPoint));
  }
  return samplers;
}

/** A group that nothing uses is empty. Returns `null` after reporting why there is no layout. */
export function bindGroupLayoutsOf(
  stages: readonly StageNeeds[],
  reporter: Reporter = new Reporter(null),
): ReflectedBindGroupLayout[] | null {
  const layout = autoLayout(stages, reporter);
  if (layout === null) return null;
  if (layout.groupCount > MOST_GROUPS) {
    const message = `no layout can be derived: it would have ${layout.groupCount} bind groups, and the limit is ${MOST_GROUPS}`;
    reportAt(reporter, 'limit-exceeded', layout.entries.at(-1)?.origin ?? null, message);
    return null;
  }
  const unfiltered = unfilteredSamplers(stages, layout);
  const groups = Array.from({ length: layout.groupCount }, (): ReflectedBindGroupLayout => ({ entries: [] }));
  for (const entry of layout.entries) {
    const { kind, ...members } = entry.resource;
    groups[entry.group].entries.push({
      binding: entry.binding,
      visibility: visibilityOf(entry.stages),
      [kind]: unfiltered.has(entry) ? { type: 'non-filtering' } : members,
      ...(entry.count !== undefined && { count: entry.count }),
    });
  }
  return groups;
}
