/** WebGPU's default pipeline layout. */
import type { Reporter } from '@wgslc/source';
import { noteAt, reportAt } from '../layout/json-path.ts';
import { type BindingEntry, BindingLayout, type Resource, spellEntry, spellSlot } from './binding-layout.ts';
import { findMisfit } from './misfit.ts';
import { immediateSizeOf, type StageNeeds } from './shader-resources.ts';

/** The resource that serves both stages, or `null`. */
function merge(first: Resource, second: Resource): Resource | null {
  if (first.kind === 'texture' && second.kind === 'texture') {
    // A depth entry would serve a float texture too, but WebGPU never derives one for it.
    if ((first.sampleType === 'depth') !== (second.sampleType === 'depth')) return null;
    if (second.sampleType === 'float') return findMisfit(first, second) === null ? second : null;
  }
  if (first.kind === 'buffer' && second.kind === 'buffer' && first.type === second.type) {
    return first.minBindingSize > second.minBindingSize ? first : second;
  }
  if (findMisfit(second, first) === null) return first;
  return findMisfit(first, second) === null ? second : null;
}

/** An array serves a stage that takes a shorter one, or a single resource. */
function longerOf(first: BindingEntry['count'], second: BindingEntry['count']): BindingEntry['count'] {
  if (first === undefined || second === undefined) return first === undefined ? second : first;
  return first === null || second === null ? null : Math.max(first, second);
}

/** The layout for the stages of one pipeline. Returns `null` after reporting that they disagree about a binding. */
export function autoLayout(stages: readonly StageNeeds[], reporter: Reporter): BindingLayout | null {
  const errorsBefore = reporter.errorCount;
  const entries = new Map<string, BindingEntry>();
  for (const entry of stages.flatMap(({ resources }) => resources)) {
    const slot = spellSlot(entry);
    const earlier = entries.get(slot);
    const resource = earlier && merge(earlier.resource, entry.resource);
    if (earlier === undefined) {
      entries.set(slot, entry);
    } else if (resource) {
      entries.set(slot, {
        ...earlier,
        resource,
        count: longerOf(earlier.count, entry.count),
        stages: [...new Set([...earlier.stages, ...entry.stages])],
      });
    } else {
      const message = `no layout can be derived: the stages use ${slot} for resources of different types`;
      const notes = [noteAt(earlier.origin, `the ${earlier.stages[0]} stage has ${spellEntry(earlier)} there`)];
      reportAt(reporter, 'binding-mismatch', entry.origin, message, notes);
    }
  }
  return reporter.errorCount > errorsBefore ? null : new BindingLayout([...entries.values()], immediateSizeOf(stages));
}
