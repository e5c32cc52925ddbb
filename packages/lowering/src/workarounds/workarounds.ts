/** From the option `workarounds` to the passes of one compile. */
import { isHandle, type WorkaroundChoice } from '@wgslc/wgsl-ir';
import { localRewrites, type Rule, RuleSet } from '../local-rewrites.ts';
import type { Pass } from '../pass.ts';
import { inlineArguments } from '../passes/inline-arguments.ts';
import { STORE_WHOLE_BOOL_VECTORS, WIDEN_WORKGROUP_BOOLS } from './bools.ts';
import { DRIVER_FAULTS, type DriverFault, type FaultName, type FaultyTarget } from './faults.ts';
import {
  CLAMP_BY_COMPONENTS,
  COMPARE_WITH_ONE,
  EXCHANGE_IN_WORKGROUP,
  PACK_4X8_BY_FORMULA,
  REFLECT_BY_FORMULA,
  SIGNS_BY_BITS,
} from './operations.ts';
import { COMPARE_BY_GATHERING, CUBE_LEVEL_FROM_GRADIENTS } from './sampling.ts';
import { HIDE_RETURNS_IN_SWITCHES, NUMBER_WIDE_CASES } from './switches.ts';
import { HIDE_DIVIDENDS } from './unsigned-division.ts';
import { COPY_THROUGH_VOLATILE } from './volatile.ts';

/** What is `early` is lowered by the target like the author's code. What is `late` also sees what the target wrote. */
interface Remedy {
  readonly when: 'early' | 'late';
  readonly passes?: readonly Pass[];
  readonly rule?: Rule;
}

/** The remedy of any other fault is the target's own, since it changes only how the program is written out. */
const REMEDIES: Readonly<Partial<Record<FaultName, Remedy>>> = {
  'unsigned-division': { when: 'early', passes: [HIDE_DIVIDENDS] },
  'return-in-switch': { when: 'late', passes: [HIDE_RETURNS_IN_SWITCHES] },
  'cube-gradients': { when: 'early', rule: CUBE_LEVEL_FROM_GRADIENTS },
  'log-and-atomic-load': { when: 'late', rule: COPY_THROUGH_VOLATILE },
  'workgroup-bool': { when: 'early', passes: WIDEN_WORKGROUP_BOOLS },
  'bool-component-store': { when: 'early', rule: STORE_WHOLE_BOOL_VECTORS },
  'sample-compare': { when: 'early', rule: COMPARE_BY_GATHERING },
  'vector-clamp': { when: 'late', rule: CLAMP_BY_COMPONENTS },
  'texture-argument': { when: 'late', passes: [inlineArguments('inline-textures', ({ type }) => isHandle(type))] },
  'pack-4x8': { when: 'early', rule: PACK_4X8_BY_FORMULA },
  'float-sign': { when: 'late', rule: SIGNS_BY_BITS },
  'wide-switch': { when: 'early', rule: NUMBER_WIDE_CASES },
  'workgroup-atomic-store': { when: 'late', rule: EXCHANGE_IN_WORKGROUP },
  'compare-with-zero': { when: 'late', rule: COMPARE_WITH_ONE },
  'reflect-vec2': { when: 'early', rule: REFLECT_BY_FORMULA },
};

const FAULTS = Object.entries(DRIVER_FAULTS).map(([name, fault]) => ({ name: name as FaultName, fault }));

function isChosen({ families, on }: DriverFault, choice: WorkaroundChoice): boolean {
  if (on === 'always' || choice === 'all') return true;
  return choice !== 'none' && (on === 'by default' || families.some((family) => choice.includes(family)));
}

export class Workarounds {
  private readonly chosen: readonly FaultName[];

  constructor(target: FaultyTarget, choice: WorkaroundChoice) {
    this.chosen = FAULTS.filter(({ fault }) => fault.target === target && isChosen(fault, choice)).map(
      ({ name }) => name,
    );
  }

  has(name: FaultName): boolean {
    return this.chosen.includes(name);
  }

  /** The target's pass of local rewrites, between the remedies that go before and after it. */
  around(rewrites: Pass): Pass[] {
    return [...this.passes('early'), rewrites, ...this.passes('late')];
  }

  private passes(phase: Remedy['when']): Pass[] {
    const passes: Pass[] = [];
    const rules: Rule[] = [];
    for (const name of this.chosen) {
      const remedy = REMEDIES[name];
      if (remedy?.when !== phase) continue;
      if (remedy.passes !== undefined) passes.push(...remedy.passes);
      if (remedy.rule !== undefined) rules.push(remedy.rule);
    }
    return rules.length === 0 ? passes : [...passes, localRewrites(`${phase}-workarounds`, new RuleSet(rules))];
  }
}
