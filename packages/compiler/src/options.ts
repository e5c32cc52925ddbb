/** The options of the public functions. */
import type { PipelineLayout } from '@wgslc/pipeline';
import type {
  BindingOverride,
  Dialect,
  Emitter,
  EntryPointSlots,
  Guards,
  Slot,
  WorkaroundChoice,
} from '@wgslc/wgsl-ir';
import type { Defines, Files } from '@wgslc/wgsl-linker';

/** Text, or the bytes of a file in UTF-8 or UTF-16. */
export type Source = string | Uint8Array;

/** The layout itself, or the text or bytes of a `layout.json`. Errors in a file point at its lines. */
export type LayoutInput = PipelineLayout | Source;

export type TargetName = 'msl' | 'hlsl' | 'spirv' | 'glsl' | 'wgsl';

/** Where a shader's other files are, and which variant of it is wanted. Paths use `/`, and start where `path` does. */
export interface ProjectOptions {
  /** The other files: their sources by path, or a function from a path to a source or `undefined`. */
  readonly files?: Files;
  /** The folder that `package::` means. Absent: the one that `wesl.toml` names, or else that of `path`. */
  readonly root?: string;
  /** The folders of other WESL packages, by name. */
  readonly packages?: Readonly<Record<string, string>>;
  /** Where `#include` looks after the including file's own folder. */
  readonly includeDirs?: readonly string[];
  /** Files that the host joins before the shader. */
  readonly prelude?: readonly string[];
  /** For `@if`, `constants::NAME`, `#if` and macros. `false` is the same as absent. */
  readonly defines?: Defines;
  /** Absent: `project` if one of the options above is given or `path` ends in `.wesl`, and otherwise `standard`. */
  readonly dialect?: Dialect;
}

export interface CheckOptions extends ProjectOptions {
  /** Names the source in diagnostics, and says where its imports start. */
  readonly path?: string;
  /** Also warns of the variables, functions, bindings and imports that nothing uses. */
  readonly unused?: boolean;
  /** The device's WebGPU features, such as `shader-f16`. Absent: it has them all. */
  readonly features?: Iterable<string>;
  /** The language extensions that the browser has, as in `navigator.gpu.wgslLanguageFeatures`. Absent: all. */
  readonly languageFeatures?: Iterable<string>;
}

export interface PipelineOptions extends Omit<CheckOptions, 'path'> {
  /** Names each source in diagnostics and source maps. */
  readonly path?: string | readonly (string | undefined)[];
  /** Names the layout in diagnostics. */
  readonly layoutPath?: string;
  /** The entry points to use. Absent: those that the layout names, or else all. */
  readonly entryPoint?: string | readonly string[];
  /** Values of overrides, by name or id. They take the place of the layout's. */
  readonly constants?: Readonly<Record<string, number | boolean | 'auto'>>;
}

export interface MslOptions {
  /** Binds each bind group as one argument buffer, which lifts the limits on slots. It needs Metal's tier 2. */
  readonly argumentBuffers?: boolean;
  /** Goes before the name of each entry point, so that several outputs can be linked into one library. */
  readonly entryPointPrefix?: string;
}

export interface HlslOptions {
  /** 5.0 and 5.1 are for FXC, and the rest for DXC. Default: for each entry point, the lowest from 6.0 on that suffices. */
  readonly shaderModel?: '5.0' | '5.1' | '6.0' | '6.1' | '6.2' | '6.3' | '6.4' | '6.5' | '6.6' | '6.7' | '6.8';
  /** `false` does without the host values for a draw's first vertex and instance, which must then be 0. `sdl3` implies that. */
  readonly drawOffsets?: boolean;
}

export interface SpirvOptions {
  /** The default is 1.3, or 1.0 with the convention `sdl3`. */
  readonly version?: '1.0' | '1.3' | '1.4' | '1.5' | '1.6';
  /** Keeps names for debuggers. */
  readonly debugNames?: boolean;
  /** Keeps the source and its line numbers for debuggers. */
  readonly debugLines?: boolean;
}

export interface GlslOptions {
  /** `300 es` is for WebGL 2. The default is `310 es`. */
  readonly version?: '300 es' | '310 es' | '410' | '430';
}

export interface CompileOptions extends PipelineOptions {
  readonly target: TargetName | Emitter;
  readonly layout?: LayoutInput;
  /** Set a guard to `false` to leave it out. Only for shaders that you trust. */
  readonly guards?: Partial<Guards>;
  /** The GPU families whose driver faults to work around, beyond the defaults; or `all`, or `none`. */
  readonly workarounds?: WorkaroundChoice;
  /** Slots of your own choice for resources. */
  readonly bindings?: readonly BindingOverride[];
  readonly hostValuesSlot?: Partial<Slot>;
  readonly immediatesSlot?: Partial<Slot>;
  /** The two slots above for single entry points. */
  readonly entryPointSlots?: readonly EntryPointSlots[];
  /** Gives every resource the slot at which that API binds it. */
  readonly convention?: 'sdl3';
  /** Adds `resourceCounts` to each entry point. The convention `sdl3` implies it. */
  readonly resourceCounts?: boolean;
  /** Adds a source map to the result, for the targets that are text. */
  readonly sourceMap?: boolean;
  /** Writes `#line` directives into MSL, HLSL and GLSL. */
  readonly lineDirectives?: boolean;
  /** Only for the `wgsl` target: the code is what `minify` gives. */
  readonly minify?: boolean;
  readonly msl?: MslOptions;
  readonly hlsl?: HlslOptions;
  readonly spirv?: SpirvOptions;
  readonly glsl?: GlslOptions;
  /** For debugging: gets the IR as text after specialization and after each pass. The notation may change. */
  readonly dumpIR?: (pass: string, text: string) => void;
  /** For debugging: checks the IR after each pass, and reports a fault as an internal error. */
  readonly validateIR?: boolean;
}
