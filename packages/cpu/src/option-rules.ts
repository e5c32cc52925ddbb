import { BOOLEAN, COMPILE_RULES, isRecord, mustBe, type OptionRules, recordOf } from '@wgslc/compiler/internal';
import { CALLBACK, wholeNumbers } from './option-checks.ts';

const SHARED_RULES: OptionRules = {
  onPrint: CALLBACK,
  subgroupSize: mustBe('4, 8, 16, 32, 64 or 128', (value) => [4, 8, 16, 32, 64, 128].includes(value as number)),
  stepLimit: mustBe('a number from 1', (value) => typeof value === 'number' && value >= 1),
};

export const INSTANTIATE_OPTIONS = recordOf({ ...COMPILE_RULES, ...SHARED_RULES, coverage: BOOLEAN });

export const RUN_RULES: OptionRules = {
  ...SHARED_RULES,
  resources: mustBe('a plain object', isRecord),
  constants: COMPILE_RULES.constants,
  diagnose: BOOLEAN,
  onFinding: CALLBACK,
  only: wholeNumbers(1, 3),
  onTrace: CALLBACK,
  onProgress: CALLBACK,
};
