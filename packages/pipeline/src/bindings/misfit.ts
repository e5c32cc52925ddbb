/** Whether an entry of a layout can serve a shader's variable. */
import type { TextureSampleType } from '../layout/descriptor.ts';
import type { Resource, TextureResource } from './binding-layout.ts';

export interface Misfit {
  /** The member of the entry's resource that is wrong, or `null` where it is of the wrong kind. */
  readonly key: string | null;
  readonly given: string | number | boolean;
  /** Any of these would do. */
  readonly needed: readonly (string | number | boolean)[];
}

function expecting(key: string | null, given: Misfit['given'], ...needed: Misfit['needed']): Misfit | null {
  return needed.includes(given) ? null : { key, given, needed };
}

function sampleTypesFor({ sampleType, viewDimension, multisampled }: TextureResource): TextureSampleType[] {
  if (sampleType !== 'float' && sampleType !== 'unfilterable-float') return [sampleType];
  if (multisampled) return ['unfilterable-float', 'depth'];
  const hasDepthForm = viewDimension !== '1d' && viewDimension !== '3d';
  return hasDepthForm ? ['float', 'unfilterable-float', 'depth'] : ['float', 'unfilterable-float'];
}

/** `needed` is what the `"auto"` layout would have for the variable. */
export function findMisfit(needed: Resource, given: Resource): Misfit | null {
  if (needed.kind === 'buffer' && given.kind === 'buffer') {
    const size = given.minBindingSize;
    const fittingSize = size === 0 ? 0 : Math.max(size, needed.minBindingSize);
    return expecting('type', given.type, needed.type) ?? expecting('minBindingSize', size, fittingSize);
  }
  if (needed.kind === 'sampler' && given.kind === 'sampler') {
    const types = needed.type === 'comparison' ? ['comparison'] : ['filtering', 'non-filtering'];
    return expecting('type', given.type, ...types);
  }
  if (needed.kind === 'texture' && given.kind === 'texture') {
    return (
      expecting('multisampled', given.multisampled, needed.multisampled) ??
      expecting('viewDimension', given.viewDimension, needed.viewDimension) ??
      expecting('sampleType', given.sampleType, ...sampleTypesFor(needed))
    );
  }
  if (needed.kind === 'storageTexture' && given.kind === 'storageTexture') {
    const accesses = needed.access === 'write-only' ? ['write-only', 'read-write'] : [needed.access];
    if (given.access === 'atomic' && needed.access !== 'atomic') accesses.push('atomic');
    return (
      expecting('viewDimension', given.viewDimension, needed.viewDimension) ??
      expecting('access', given.access, ...accesses) ??
      expecting('format', given.format, needed.format)
    );
  }
  if (needed.kind === 'accelerationStructure' && given.kind === 'accelerationStructure' && needed.vertexReturn)
    return expecting('vertexReturn', given.vertexReturn, true);
  return expecting(null, given.kind, needed.kind);
}
