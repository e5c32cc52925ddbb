import type { TargetName } from '@wgslc/compiler';
import type { Settings } from '@wgslc/node/project';
import type { CompileFlags } from '../flags.ts';
import { STANDARD_INPUT } from '../io/read-input.ts';

/** One pipeline, before targets and outputs are chosen. */
export interface Shader extends Settings {
  /** The paths of its modules. */
  readonly sources: readonly string[];
  /** The output's path within the output folder, with no extension. */
  readonly stem: string;
  readonly variant?: string;
  /** A folder or a glob gave it, so it may be a part of other shaders and not one itself. */
  readonly isFound: boolean;
  /** It is JavaScript or TypeScript, whose templates are checked. */
  readonly isScript?: boolean;
  /** The manifests that its settings come from. */
  readonly manifests: readonly string[];
}

/** One check or compile. */
export interface Unit extends Omit<Shader, 'stem' | 'targets'> {
  readonly target: TargetName | undefined;
  /** Absent: standard output, if there is a target. */
  readonly output: string | undefined;
  /** The caller named a folder, and not the output itself. */
  readonly isInFolder?: boolean;
}

export function describeUnit({ sources, variant }: Unit): string {
  const names = sources.map((source) => `\`${source}\``).join(' and ');
  return variant ? `the variant \`${variant}\` of ${names}` : names;
}

/** The files that decide the unit's output, as far as they are known before it is linked. */
export function inputsOf({ sources, layout, manifests }: Unit, { remap }: CompileFlags): string[] {
  return [...sources, layout, ...manifests, remap].filter(
    (path): path is string => typeof path === 'string' && path !== STANDARD_INPUT,
  );
}

export function bindingMapsOf({ output }: Unit, { bindings, bindingMaps }: CompileFlags): string[] {
  return [bindings, bindingMaps && output ? `${output}.bindings.json` : undefined].filter((path) => path !== undefined);
}

/** The files that the unit writes, but for native binaries, whose names are known only afterwards. */
export function outputsOf(unit: Unit, flags: CompileFlags): string[] {
  const { output, target } = unit;
  const map = flags.sourceMap && output !== undefined && target !== 'spirv' ? `${output}.map` : undefined;
  return [output, map, ...bindingMapsOf(unit, flags)].filter((path) => path !== undefined);
}
