import {
  type EntryPoint,
  type Expression,
  type FunctionIR,
  findWgpuUses,
  forEachNode,
  type Module,
  type Override,
  type Variable,
  walk,
} from '@wgslc/wgsl-ir';

/** Lets any function be specialized as a stage would be. It needs only the overrides that it reaches. */
export function asEntryPoint(module: Module, root: FunctionIR): EntryPoint {
  const functions = new Set([root]);
  const globals = new Set<Variable>();
  const overrides = new Set<Override>();
  const note = (node: Expression): void => {
    if (node.kind === 'call') functions.add(node.callee);
    else if (node.kind === 'override') overrides.add(node.override);
    else if (node.kind === 'variable' && node.variable.kind === 'global') globals.add(node.variable);
  };
  for (const { body } of functions) walk(body, { traits: 0, expression: note });
  for (const { initializer, type } of globals) {
    if (initializer !== null) forEachNode(initializer, 0, note);
    if ((type.kind === 'array' || type.kind === 'buffer') && type.countOverride) overrides.add(type.countOverride);
  }
  for (const { initializer } of overrides) if (initializer !== null) forEachNode(initializer, 0, note);
  const entry: EntryPoint = {
    wgpu: null,
    name: root.name,
    stage: 'compute',
    function: root,
    inputs: [],
    outputs: [],
    workgroupSize: null,
    subgroupSize: null,
    unreachable: new Map(),
    functions: module.functions.filter((each) => functions.has(each)),
    globals: module.globals.filter((each) => globals.has(each)),
    overrides: module.overrides.filter((each) => overrides.has(each)),
  };
  return { ...entry, wgpu: findWgpuUses(module.file, entry) };
}
