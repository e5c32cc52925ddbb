/** `wgslc/cpu`. Whatever is exported here must keep working in every later release. */
export type { BlendComponent, ColorTarget, DepthTarget, DrawOptions, Picture, VertexBuffer } from './draw/options.ts';
export { instantiate } from './instantiate.ts';
export type { InstantiateOptions, RunOptions } from './options.ts';
export { type Finding, formatPrinted, type Invocation, type PlainValue, type Printed } from './reports.ts';
export type { FileCoverage } from './run/coverage.ts';
export type { DispatchOptions } from './run/dispatch.ts';
export { RunError } from './run-error.ts';
export type { DrawResult, RunResult, Shader } from './shader.ts';
export type { SamplerDescriptor } from './textures/sampler.ts';
export type { TextureData } from './textures/texture.ts';
