/** `wgslc/emitter`: what a target of the user's own works with. It must keep working in every later release. */
export { type LoweringOptions, lowerProgram } from '@wgslc/lowering';
export type {
  Block,
  EmitContext,
  EmitOptions,
  Emitted,
  Emitter,
  Expression,
  FunctionIR,
  LineMapping,
  Program,
  ProgramEntry,
  StageValue,
  Statement,
  Type,
  Value,
  Variable,
} from '@wgslc/wgsl-ir';
export { describeBinding, describeEntryPoint, globalsByFunction, isPlace, walk } from '@wgslc/wgsl-ir';
