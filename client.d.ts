// The types of shader imports whose query ends in a target. TypeScript's patterns have one `*`, so it must come last.

declare module '*.wgsl?target=msl' {
  import type { CompiledBinding, CompiledEntryPoint } from 'wgslc';

  const code: string;
  export default code;
  export const entryPoints: Readonly<Record<string, CompiledEntryPoint>>;
  export const bindings: readonly CompiledBinding[];
}

declare module '*.wgsl?target=spirv' {
  export { bindings, entryPoints } from '*.wgsl?target=msl';

  const code: Uint32Array;
  export default code;
}

declare module '*.wgsl?target=hlsl' {
  export { bindings, default, entryPoints } from '*.wgsl?target=msl';
}

declare module '*.wgsl?target=glsl' {
  export { bindings, default, entryPoints } from '*.wgsl?target=msl';
}

declare module '*.wgsl?target=wgsl' {
  export { bindings, default, entryPoints } from '*.wgsl?target=msl';
}

declare module '*&target=msl' {
  export { bindings, default, entryPoints } from '*.wgsl?target=msl';
}

declare module '*&target=hlsl' {
  export { bindings, default, entryPoints } from '*.wgsl?target=msl';
}

declare module '*&target=glsl' {
  export { bindings, default, entryPoints } from '*.wgsl?target=msl';
}

declare module '*&target=wgsl' {
  export { bindings, default, entryPoints } from '*.wgsl?target=msl';
}

declare module '*&target=spirv' {
  export { bindings, default, entryPoints } from '*.wgsl?target=spirv';
}
