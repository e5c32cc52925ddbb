/** What an entry point reaches, and the rules that hold for all of that together. */

import { LIMITS, type Note, type Span } from '@wgslc/source';
import {
  type EntryPoint,
  type FunctionIR,
  findWgpuUses,
  isWritableResource,
  type Override,
  type Stage,
  sortList,
  type Variable,
} from '@wgslc/wgsl-ir';
import type { Context } from '../context.ts';
import type { EntryHeader } from '../declarations/entry-point.ts';
import type { FunctionInfo, Mention, ModuleItem, StageConflict } from '../names/symbol.ts';
import { checkDeviceFeatures, switchNote } from '../wgpu/switches.ts';

const STAGES: readonly Stage[] = ['vertex', 'fragment', 'compute'];
const MOST_CALLS_SHOWN = 8;

/** Notes that the current function uses something which only these stages have. */
export function restrictStages(context: Context, allowed: readonly Stage[], what: string, at: Span): void {
  const conflicts = context.function?.stageConflicts;
  if (conflicts === undefined) return;
  for (const stage of STAGES) if (!allowed.includes(stage)) conflicts[stage] ??= { what, at, inCallee: null };
}

export function inheritStageConflicts(caller: FunctionInfo, callee: FunctionInfo, at: Span): void {
  for (const stage of STAGES) {
    const conflict = callee.stageConflicts[stage];
    if (conflict !== null)
      caller.stageConflicts[stage] ??= { what: conflict.what, at, inCallee: { name: callee.ir.name, conflict } };
  }
}

function reportConflict(context: Context, { name, stage, function: ir }: EntryHeader, outermost: StageConflict): void {
  const notes: Note[] = [{ message: `\`${name}\` is a ${stage} entry point`, at: ir }];
  let conflict = outermost;
  while (conflict.inCallee !== null) {
    if (notes.length <= MOST_CALLS_SHOWN)
      notes.push({ message: `it gets there by calling \`${conflict.inCallee.name}\``, at: conflict.at });
    conflict = conflict.inCallee.conflict;
  }
  context.error('wrong-stage', conflict.at, `${conflict.what} cannot be used in the ${stage} stage`, notes);
}

function stageFault({ dialect }: Context, variable: Variable, stage: Stage): string | null {
  if (variable.space === 'workgroup' && stage !== 'compute') return 'a `workgroup` variable';
  if (stage !== 'vertex' || dialect === 'wgpu' || !isWritableResource(variable)) return null;
  return variable.space === 'storage' ? 'a `read_write` storage buffer' : 'a writable storage texture';
}

/** `mentions` has the first mention of each global. */
function checkGlobals(
  context: Context,
  entry: EntryHeader,
  globals: readonly Variable[],
  mentions: readonly Span[],
): void {
  const bySlot = new Map<string, Variable>();
  for (const [position, variable] of globals.entries()) {
    const { name, binding, space } = variable;
    const fault = stageFault(context, variable, entry.stage);
    if (fault !== null) {
      const notes: Note[] = [{ message: `\`${entry.name}\` is a ${entry.stage} entry point`, at: entry.function }];
      if (space !== 'workgroup') notes.push(switchNote());
      context.error(
        'wrong-stage',
        mentions[position],
        `\`${name}\` is ${fault}, which the ${entry.stage} stage cannot use`,
        notes,
      );
    }
    if (binding === null && space !== 'immediate') continue;
    const key = binding === null ? '' : `${binding.group}.${binding.binding}`;
    const other = bySlot.get(key);
    bySlot.set(key, variable);
    if (other === undefined) continue;
    const slot = binding === null ? 'immediate data' : `\`@group(${binding.group}) @binding(${binding.binding})\``;
    const message = `\`${entry.name}\` uses both \`${other.name}\` and \`${name}\`, but only one can be its ${slot}`;
    context.error('invalid-binding', variable, message, [{ message: `\`${other.name}\` is declared here`, at: other }]);
  }
}

/** Completes an entry point with what it statically accesses. `null` once the module is past the limit on that. */
export function checkEntryPoint(context: Context, header: EntryHeader, item: ModuleItem): EntryPoint | null {
  if (context.reachedDeclarations > LIMITS.reachedDeclarations) return null;
  const reached: Mention[] = [{ item, at: header.function }];
  const seen = new Set([item]);
  for (const user of reached) {
    for (const mention of user.item.dependencies) {
      if (seen.has(mention.item)) continue;
      seen.add(mention.item);
      reached.push(mention);
    }
  }
  context.reachedDeclarations += reached.length;
  if (context.reachedDeclarations > LIMITS.reachedDeclarations) {
    const message = `the entry points together reach over ${LIMITS.reachedDeclarations} declarations, which is the limit`;
    context.error('limit-exceeded', header.function, message);
  }
  sortList(reached, (first, second) => first.item.order - second.item.order);
  const functions: FunctionIR[] = [];
  const overrides: Override[] = [];
  const globals: Variable[] = [];
  const mentions: Span[] = [];
  for (const { item: used, at } of reached) {
    const { symbol } = used;
    for (const override of used.overrides) overrides.push(override);
    if (symbol?.function) functions.push(symbol.function.ir);
    if (symbol?.expression?.kind !== 'variable') continue;
    globals.push(symbol.expression.variable);
    mentions.push(at);
  }
  const conflict = context.functions.get(header.function)?.stageConflicts[header.stage];
  if (conflict) reportConflict(context, header, conflict);
  checkGlobals(context, header, globals, mentions);
  const { name, stage, inputs, outputs, workgroupSize, subgroupSize, earlyDepthTest } = header;
  const entry = {
    name,
    stage,
    function: header.function,
    inputs,
    outputs,
    workgroupSize,
    subgroupSize,
    functions,
    globals,
    overrides,
    unreachable: context.unreachable,
    wgpu: null,
  };
  if (!context.usesWgpu && context.dialect !== 'wgpu') return entry;
  const wgpu = findWgpuUses(context.file, entry, earlyDepthTest);
  checkDeviceFeatures(context, wgpu);
  return { ...entry, wgpu };
}
