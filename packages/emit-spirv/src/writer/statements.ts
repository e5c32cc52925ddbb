/** Writes statements as structured control flow. */
import {
  type Block,
  type IfStatement,
  isHandle,
  type LetStatement,
  type LoopStatement,
  rootOf,
  type Statement,
  type StoreStatement,
  type SwitchStatement,
  type VarStatement,
  WRITES,
} from '@wgslc/wgsl-ir';
import { Capability, LoopControl, SelectionControl } from '../binary/enumerants.ts';
import { requireWithin } from '../binary/limits.ts';
import { Op } from '../binary/opcodes.ts';
import { hasDemotion } from '../binary/versions.ts';
import { writePointer } from './access.ts';
import type { FunctionWriter, Target } from './function-writer.ts';

export function writeBlock(w: FunctionWriter, block: Block): void {
  for (let position = 0; position < block.length && w.block !== 0; position++) writeStatement(w, block[position]);
}

function writeStatement(w: FunctionWriter, statement: Statement): void {
  w.program.debug.line(w.body, w.fn.file, statement);
  switch (statement.kind) {
    case 'let':
      writeLet(w, statement);
      break;
    case 'var':
      writeVar(w, statement);
      break;
    case 'store':
      writeStore(w, statement);
      break;
    case 'evaluate':
      if (statement.value.kind === 'call' || statement.traits & WRITES) w.value(statement.value);
      break;
    case 'if':
      writeIf(w, statement);
      break;
    case 'switch':
      writeSwitch(w, statement);
      break;
    case 'loop':
      writeLoop(w, statement);
      break;
    case 'block':
      writeBlock(w, statement.body);
      break;
    case 'return':
      if (statement.value === null) w.body.op0(Op.Return);
      else w.body.op1(Op.ReturnValue, w.value(statement.value));
      w.block = 0;
      break;
    case 'break':
      w.jump(w.breakTarget as Target);
      break;
    case 'continue':
      w.jump(w.continueTarget as Target);
      break;
    case 'discard':
      writeDiscard(w);
      break;
  }
}

function writeLet(w: FunctionWriter, { variable, value }: LetStatement): void {
  const start = w.body.length;
  const id = isHandle(value.type) ? w.idOf(rootOf(value)) : w.value(value);
  w.define(variable, id);
  // A constant, or another name for a value, has no id of its own to be named.
  if (w.body.length > start) w.program.debug.name(id, variable.name);
}

/** The variable exists once for the whole call, so it is stored to each time that its declaration runs. */
function writeVar(w: FunctionWriter, { variable, value }: VarStatement): void {
  const { type } = variable;
  const initial = type.kind === 'ray-query' ? null : value === null ? w.constants.zero(type) : w.value(value);
  const pointer = w.newVariable(type);
  if (initial !== null) w.body.op2(Op.Store, pointer, initial);
  w.define(variable, pointer);
  w.program.debug.name(pointer, variable.name);
}

function writeStore(w: FunctionWriter, { target, value }: StoreStatement): void {
  const pointer = writePointer(w, target);
  w.storeTarget = target;
  w.storePointer = pointer;
  w.body.op2(Op.Store, pointer, w.value(value));
  w.storeTarget = null;
}

function writeDiscard(w: FunctionWriter): void {
  if (hasDemotion(w.module.minorVersion)) {
    w.module.require(Capability.DemoteToHelperInvocation);
    w.body.op0(Op.DemoteToHelperInvocation);
  } else {
    w.endBlock(Op.Kill);
  }
}

function writeIf(w: FunctionWriter, { branches, otherwise }: IfStatement): void {
  const merges: Target[] = [];
  for (const branch of branches) {
    if (merges.length > 0) w.program.debug.line(w.body, w.fn.file, branch.condition);
    writeBlock(w, branch.prelude);
    const condition = w.value(branch.condition);
    const merge = w.openConstruct();
    merges.push(merge);
    const hasElse = merges.length < branches.length || otherwise.length > 0;
    const thenLabel = w.module.newId();
    const elseLabel = hasElse ? w.module.newId() : merge.label;
    merge.isReached = !hasElse;
    w.body.op2(Op.SelectionMerge, merge.label, SelectionControl.None);
    w.body.op3(Op.BranchConditional, condition, thenLabel, elseLabel);
    w.startBlock(thenLabel);
    writeBlock(w, branch.body);
    w.jump(merge);
    if (hasElse) w.startBlock(elseLabel);
  }
  writeBlock(w, otherwise);
  while (merges.length > 0) w.closeConstruct(merges.pop() as Target);
}

function writeSwitch(w: FunctionWriter, { selector, cases }: SwitchStatement): void {
  const selectorId = w.value(selector);
  const merge = w.openConstruct();
  const labels = cases.map(() => w.module.newId());
  const pairs = cases.flatMap(({ values, isDefault }, position) =>
    isDefault ? [] : values.flatMap((value) => [value, labels[position]]),
  );
  requireWithin('values in a switch', pairs.length / 2);
  w.body.op2(Op.SelectionMerge, merge.label, SelectionControl.None);
  w.body.list(Op.Switch, selectorId, labels[cases.findIndex(({ isDefault }) => isDefault)], pairs);

  const { breakTarget } = w;
  w.breakTarget = merge;
  for (const [position, { body }] of cases.entries()) {
    w.startBlock(labels[position]);
    writeBlock(w, body);
    w.jump(merge);
  }
  w.breakTarget = breakTarget;
  w.closeConstruct(merge);
}

function writeLoop(w: FunctionWriter, loop: LoopStatement): void {
  const { module, breakTarget, continueTarget } = w;
  writeBlock(w, loop.initializer);
  const header: Target = { label: module.newId(), isReached: false };
  const continuing: Target = { label: module.newId(), isReached: false };
  const merge = w.openConstruct();
  const firstLabel = module.newId();
  w.jump(header);
  w.startBlock(header.label);
  w.body.op3(Op.LoopMerge, merge.label, continuing.label, LoopControl.None);
  w.body.op1(Op.Branch, firstLabel);
  w.startBlock(firstLabel);
  if (loop.condition !== null) {
    const bodyLabel = module.newId();
    w.program.debug.line(w.body, w.fn.file, loop.condition);
    w.body.op3(Op.BranchConditional, w.value(loop.condition), bodyLabel, merge.label);
    merge.isReached = true;
    w.startBlock(bodyLabel);
  }

  w.breakTarget = merge;
  w.continueTarget = continuing;
  writeBlock(w, loop.body);
  w.jump(continuing);
  w.breakTarget = breakTarget;
  w.continueTarget = continueTarget;

  w.startBlock(continuing.label);
  if (continuing.isReached) writeContinuing(w, loop, header, merge);
  w.jump(header);
  w.closeConstruct(merge);
}

function writeContinuing(
  w: FunctionWriter,
  { continuing, breakIf }: LoopStatement,
  header: Target,
  merge: Target,
): void {
  const { isInContinuing } = w;
  w.isInContinuing = true;
  writeBlock(w, continuing);
  w.isInContinuing = isInContinuing;
  if (breakIf === null) return;
  w.program.debug.line(w.body, w.fn.file, breakIf);
  w.body.op3(Op.BranchConditional, w.value(breakIf), merge.label, header.label);
  merge.isReached = true;
  w.block = 0;
}
