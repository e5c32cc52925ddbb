/** The public library. Whatever is exported here must keep working in every later release. */
export {
  type DeviceDescriptor,
  dispatchSize,
  type Extent3D,
  type Extent3DDict,
  interStageLimitOnD3D12,
  interStageLimitOnVulkan,
  type MemoryLayout,
  normalizeExtent,
  normalizeOrigin,
  type Origin3D,
  type Origin3DDict,
  type PipelineLayout,
  type ReflectedBindGroupLayout,
  type ReflectedEntryPoint,
  type ReflectedImmediate,
  type ReflectedMember,
  type ReflectedOverride,
  type ReflectedResource,
  type ReflectedStageValue,
  type ReflectedStruct,
  type Reflection,
  type ResolvedLimits,
  resolveLimits,
  type SupportedLimits,
  type VulkanInterStageLimits,
} from '@wgslc/pipeline';
export {
  type DecodedSource,
  type DecodeOptions,
  type Diagnostic,
  type DiagnosticFix,
  type DiagnosticNote,
  decodeSource,
  type RenderOptions,
  renderDiagnostics,
  type Severity,
} from '@wgslc/source';
export type {
  BindingOverride,
  CompiledBinding,
  CompiledEntryPoint,
  CompiledStageValue,
  Dialect,
  EmitContext,
  Emitted,
  Emitter,
  EntryPointSlots,
  GpuFamily,
  Guards,
  HostValue,
  ResourceKind,
  ResourceLists,
  Slot,
  Stage,
  WorkaroundChoice,
} from '@wgslc/wgsl-ir';
export type { Defines, FileReader, Files } from '@wgslc/wgsl-linker';
export { type FormatOptions, type FormatResult, format } from '@wgslc/wgsl-printer';
export { type Cache, type MemoryCacheOptions, memoryCache } from './background/caches.ts';
export {
  type Compiler,
  type CompilerOptions,
  createCompiler,
  type PipelineRequest,
  type RequestOptions,
  type ShaderModuleOptions,
} from './background/compiler.ts';
export type { Handle, ShaderModuleHandle } from './background/handles.ts';
export { createJobRunner, type Job, type JobReply } from './background/jobs.ts';
export type { CompilerStats, Executor, ThreadExecutor } from './background/scheduler.ts';
export {
  serveJobs,
  type WebWorker,
  type WebWorkerPoolOptions,
  type WorkerPool,
  webWorkerPool,
} from './background/web-workers.ts';
export { check } from './check.ts';
export { compile } from './compile.ts';
export { type Explanation, explanations } from './explain.ts';
export { type MinifyOptions, type MinifyResult, minify } from './minify.ts';
export type {
  CheckOptions,
  CompileOptions,
  GlslOptions,
  HlslOptions,
  LayoutInput,
  MslOptions,
  PipelineOptions,
  ProjectOptions,
  Source,
  SpirvOptions,
  TargetName,
} from './options.ts';
export { validatePipeline } from './pipeline.ts';
export { type ReflectOptions, type ReflectResult, reflect } from './reflect.ts';
export type { CheckResult, CompileFailure, CompileResult, CompileSuccess, SourceMap } from './results.ts';
