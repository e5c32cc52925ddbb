/** What each version of GLSL can express, by itself or through an extension. */

export type GlslVersion = '300 es' | '310 es' | '410' | '430';

/** For each version that has a feature: `true`, or the extension that adds it. */
export type Feature = Readonly<Partial<Record<GlslVersion, true | string>>>;

const DESKTOP: Feature = { '410': true, '430': true };

function onEsBy(extension: string): Feature {
  return { '310 es': extension, ...DESKTOP };
}

export const NO_VERSION: Feature = {};
/** Compute shaders, storage buffers and images, and what came with them: `binding` and arrays of arrays. */
export const COMPUTE_LEVEL: Feature = { '310 es': true, '430': true };
/** Gathers, multisampled textures, bit functions, and locations on the values between stages. */
export const BEYOND_WEBGL: Feature = { '310 es': true, ...DESKTOP };
export const ALL_IMAGE_FORMATS: Feature = { '430': true };
export const LEVEL_QUERIES: Feature = { '430': true };
export const HALF_PACKING: Feature = { '300 es': true, '310 es': true, '430': true };
export const INTEGER_MIX: Feature = { '310 es': true };
export const NO_PERSPECTIVE: Feature = DESKTOP;
export const CUBE_ARRAYS = onEsBy('GL_EXT_texture_cube_map_array');
export const SAMPLE_VARIABLES = onEsBy('GL_OES_sample_variables');
export const SAMPLE_INTERPOLATION = onEsBy('GL_OES_shader_multisample_interpolation');
export const CLIP_DISTANCES: Feature = DESKTOP;
export const PRIMITIVE_INDEX = onEsBy('GL_EXT_geometry_shader');
export const DUAL_SOURCES: Feature = {
  '300 es': 'GL_EXT_blend_func_extended',
  ...onEsBy('GL_EXT_blend_func_extended'),
};

const SHADOW_LOD = 'GL_EXT_texture_shadow_lod';
export const CUBE_ARRAY_SHADOW_LEVELS: Feature = { '410': SHADOW_LOD, '430': SHADOW_LOD };

/** Thrown for what the version lacks. It reaches the user as `unsupported-on-target`. */
export class Unsupported extends Error {}

/** The version that one shader is written in, and the extensions that it has needed so far. */
export class Language {
  readonly version: GlslVersion;
  readonly isEs: boolean;
  readonly extensions = new Set<string>();

  constructor(version: GlslVersion) {
    this.version = version;
    this.isEs = version.endsWith('es');
  }

  has(feature: Feature): boolean {
    return feature[this.version] === true;
  }

  /** `what` names the feature in the message. */
  require(feature: Feature, what: string): void {
    const support = feature[this.version] ?? this.refuse(what, feature);
    if (support !== true) this.extensions.add(support);
  }

  refuse(what: string, feature: Feature = NO_VERSION): never {
    const able = Object.keys(feature).sort();
    if (able.length === 0) throw new Unsupported(`no version of GLSL can express ${what}`);
    const listed = able.map((version) => `\`${version}\``).join(' or ');
    throw new Unsupported(`GLSL \`${this.version}\` cannot express ${what}, which needs ${listed}`);
  }
}
