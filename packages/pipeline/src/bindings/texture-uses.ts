/** Finds which textures an entry point uses, and with which samplers, through calls of any depth. */
import {
  type BuiltinCall,
  boundType,
  CALLS,
  type Call,
  type EntryPoint,
  type Expression,
  type FunctionIR,
  rootOf,
  type TextureType,
  USES_HANDLE,
  type Variable,
  walk,
  writtenStatements,
} from '@wgslc/wgsl-ir';

/** One way in which a texture is used. Calls that differ in nothing else are listed once. */
export interface TextureUse {
  readonly texture: Variable;
  readonly sampler: Variable | null;
  /** The first such call. */
  readonly call: BuiltinCall;
}

export function textureTypeOf(use: TextureUse): TextureType {
  return boundType(use.texture.type) as TextureType;
}

export function builtinNameOf(use: TextureUse): string {
  return use.call.overload.builtin.name;
}

class UseSet {
  readonly uses: TextureUse[] = [];
  private readonly seen = new Map<Variable, Map<Variable | null, Set<string>>>();

  add(use: TextureUse): void {
    const bySampler = this.seen.get(use.texture) ?? new Map<Variable | null, Set<string>>();
    const builtins = bySampler.get(use.sampler) ?? new Set<string>();
    if (builtins.has(builtinNameOf(use))) return;
    this.seen.set(use.texture, bySampler.set(use.sampler, builtins.add(builtinNameOf(use))));
    this.uses.push(use);
  }
}

function handleArgument(call: BuiltinCall, kind: 'texture' | 'sampler'): Variable | null {
  const argument = call.args.find(({ type }) => type.kind === kind);
  return argument === undefined ? null : rootOf(argument);
}

function inCaller(variable: Variable, call: Call): Variable {
  return variable.kind === 'global' ? variable : rootOf(call.args[call.callee.parameters.indexOf(variable)]);
}

/**
 * Every texture and sampler in the result is a global. Each function is walked once, and hands its callers only the
 * uses that involve a parameter, so the work does not grow with the number of paths through the calls.
 */
export function textureUses(entryPoint: EntryPoint): readonly TextureUse[] {
  const settled = new UseSet();
  if (!entryPoint.globals.some(({ type }) => boundType(type).kind === 'texture')) return settled.uses;
  const openUses = new Map<FunctionIR, UseSet>();
  for (const fn of entryPoint.functions) {
    const open = new UseSet();
    const add = (texture: Variable, sampler: Variable | null, call: BuiltinCall): void => {
      const isSettled = texture.kind === 'global' && (sampler === null || sampler.kind === 'global');
      (isSettled ? settled : open).add({ texture, sampler, call });
    };
    const visit = (node: Expression): void => {
      if (node.kind === 'builtin') {
        const texture = handleArgument(node, 'texture');
        if (texture !== null) add(texture, handleArgument(node, 'sampler'), node);
      } else if (node.kind === 'call') {
        for (const { texture, sampler, call } of openUses.get(node.callee)?.uses ?? []) {
          add(inCaller(texture, node), sampler && inCaller(sampler, node), call);
        }
      }
    };
    walk(writtenStatements(entryPoint, fn), { traits: USES_HANDLE | CALLS, expression: visit });
    openUses.set(fn, open);
  }
  return settled.uses;
}
