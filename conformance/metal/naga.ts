/** naga's MSL, which is proven on Macs, for calibrating the checker and the runner. */
import { translate } from 'naga-wasm';
import type { MetalBinding } from './bind.ts';
import type { SlotKind } from './invocation.ts';
import type { MetalProgram } from './scenes/job.ts';

interface NagaParameter {
  /** The WGSL variable's name, or `_buffer_sizes`. */
  readonly name: string;
  readonly kind: SlotKind;
  readonly slot: number;
}

const UNBOUND_PARAMETER = /^[, ] (.*?) (\w+) \[\[user\(fake0\)\]\]/gm;

/** naga-wasm takes no binding map and writes `[[user(fake0)]]` in place of each slot, so those are numbered here. */
export function nagaMetal(wgsl: string): { msl: string; parameters: NagaParameter[] } {
  const parameters: NagaParameter[] = [];
  const text = translate({ from: 'wgsl', to: 'msl', source: wgsl, options: { langVersion: [3, 1] } });
  const msl = text.replace(UNBOUND_PARAMETER, (whole, type: string, name: string) => {
    const kind = /^metal::(texture|depth)/.test(type) ? 'texture' : type === 'metal::sampler' ? 'sampler' : 'buffer';
    const known = parameters.find((each) => each.name === name);
    const slot = known?.slot ?? parameters.filter((each) => each.kind === kind).length;
    if (known === undefined) parameters.push({ name, kind, slot });
    return whole.replace('user(fake0)', `${kind}(${slot})`);
  });
  return { msl, parameters };
}

/** naga-wasm gives no reflection, so this reads the text. It suits the scenes, whose resources have distinct names. */
export function nagaProgramOf(wgsl: string): MetalProgram {
  const { msl, parameters } = nagaMetal(wgsl);
  const slotOf = (name: string | undefined): number | undefined =>
    parameters.find((each) => each.name.replace(/_\d*$/, '') === name)?.slot;
  const bindings = [...wgsl.matchAll(/@group\((\d+)\) @binding\((\d+)\) var(?:<.*?>)? (\w+)/g)].flatMap(
    ([, group, binding, name]): MetalBinding[] => {
      const slot = slotOf(name);
      return slot === undefined ? [] : [{ group: Number(group), binding: Number(binding), slot }];
    },
  );
  const [immediates, sizes] = [slotOf(/var<immediate> (\w+)/.exec(wgsl)?.[1]), slotOf('_buffer_sizes')];
  const [x = 1, y = 1, z = 1] = /@workgroup_size\((.*?)\)/.exec(wgsl)?.[1].split(',').map(Number) ?? [];
  const stages = [...msl.matchAll(/\b(?:kernel|vertex|fragment) \w+ (\w+)\(/g)].map(([, nativeName]) => ({
    nativeName,
    bindings,
    workgroupSize: [x, y, z] as const,
    immediates: immediates === undefined ? undefined : { space: 0, slot: immediates },
    // No scene asks for an array's length, and this build of naga checks no bounds.
    hostValues: sizes === undefined ? undefined : { slot: sizes, size: 4 * bindings.length, values: [] },
  }));
  return { msl, stages };
}
