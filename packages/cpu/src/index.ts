/** `wgslc/cpu`. Whatever is exported here must keep working in every later release. */
export type { BlendComponent, ColorTarget, DepthTarget, DrawOptions, Picture, VertexBuffer } from './api/draw.ts';
export type { DispatchOptions, InstantiateOptions, RunOptions } from './api/options.ts';
export { type Finding, formatPrinted, type Invocation, type PlainValue, type Printed } from './api/reports.ts';
export { RunError } from './api/run-error.ts';
export type { DrawResult, FileCoverage, RunResult, Shader, Test } from './api/shader.ts';
export type { SamplerDescriptor, TextureData } from './api/textures.ts';
export { instantiate } from './instantiate.ts';
