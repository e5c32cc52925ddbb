/** What every target does for wgpu's extensions. A program that uses none gets none of these passes. */

import type { FileSpan } from '@wgslc/source';
import {
  type BuiltinCall,
  type EmitContext,
  type Expression,
  type IndexAccess,
  type Program,
  rootOf,
  spanIn,
  usesWgpu,
  type Variable,
  walk,
  wgpuBuiltins,
} from '@wgslc/wgsl-ir';
import { localRewrites, type Rule, RuleSet } from '../local-rewrites.ts';
import type { Pass } from '../pass.ts';
import { skipStrayStore } from '../rules/bounds.ts';
import { rayQueryRule } from './ray-queries.ts';
import { wideBitFunctions } from './wide-bits.ts';

/** Why a target cannot express a call of a built-in function, or `null` if it can. */
export type CallRefusal = (call: BuiltinCall) => string | null;

export interface WgpuLowering {
  readonly refusal?: CallRefusal;
  /** The target's own rules, which follow the shared ones. */
  readonly rules?: () => readonly Rule[];
}

/** With no length there is nothing to clamp an index to. */
function warnOfUnguarded(access: IndexAccess, at: FileSpan | null, context: EmitContext): void {
  const { name } = rootOf(access);
  context.warn(
    'unguarded-index',
    at,
    `the index into \`${name}\` is not guarded, since the array's length is unknown`,
    [{ message: 'give the array a count in its type, or its entry a `count` in the layout' }],
  );
}

function inspect(refusal: CallRefusal | undefined): Pass {
  return {
    name: 'inspect-wgpu',
    needsRemoved: [],
    removes: [],
    run(program, context) {
      const faults = new Set<string>();
      const warned = new Set<Variable>();
      for (const fn of program.functions) {
        const expression = (node: Expression): void => {
          const fault = node.kind === 'builtin' ? refusal?.(node) : null;
          if (fault && !faults.has(fault)) context.error('unsupported-on-target', spanIn(fn, node), fault);
          if (fault) faults.add(fault);
          if (node.kind !== 'index' || node.base.type.kind !== 'binding-array' || node.base.type.count > 0) return;
          if (!context.options.guards.bounds || node.index.kind === 'constant' || warned.has(rootOf(node))) return;
          warned.add(rootOf(node));
          warnOfUnguarded(node, spanIn(fn, node), context);
        };
        walk(fn.body, { traits: 0, expression });
      }
      return faults.size === 0;
    },
  };
}

/** No target promises to ignore an atomic operation outside its texture. */
function guardTextureAtomics(): Rule {
  const names = [...wgpuBuiltins().keys()].filter((name) => name.startsWith('textureAtomic'));
  return { builtins: Object.fromEntries(names.map((name) => [name, skipStrayStore])) };
}

/** They come first in a target's list, so that its other passes lower what they write. */
export function wgpuPasses(program: Program, { refusal, rules = () => [] }: WgpuLowering = {}): Pass[] {
  if (!usesWgpu(program)) return [];
  const shared = [rayQueryRule(), guardTextureAtomics(), { builtins: wideBitFunctions() }];
  return [inspect(refusal), localRewrites('lower-wgpu', new RuleSet([...shared, ...rules()]))];
}
