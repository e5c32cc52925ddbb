/** naga's MSL, which is proven on Macs, for calibrating the checker and the runner. */
import { translate } from 'naga-wasm';
import type { SlotKind } from './invocation.ts';

export interface NagaParameter {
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
