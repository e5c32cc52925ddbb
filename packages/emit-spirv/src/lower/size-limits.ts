/** Reshapes long `else if` chains and large tables, which would pass SPIR-V's limits on nesting and instruction length. */

import type { Rule, RuleBuilder } from '@wgslc/lowering';
import {
  BOOL,
  EMPTY_BLOCK,
  type Expression,
  type IfStatement,
  type IndexAccess,
  makeConstant,
  makeIfChain,
  U32,
  type Value,
} from '@wgslc/wgsl-ir';
import { SPIRV_LIMITS } from '../binary/limits.ts';

const MOST_NESTED_BRANCHES = 32;
/** The opcode, the type and the id take a word each. */
const MOST_ELEMENTS = SPIRV_LIMITS['words in an instruction'] - 3;
const PAGE_LENGTH = 1024;

/** Each `else if` nests one level deeper, so a long chain becomes short ones that follow one another. */
function splitChain(chain: IfStatement, b: RuleBuilder): boolean {
  const { branches } = chain;
  if (branches.length <= MOST_NESTED_BRANCHES) return false;
  const isUndecided = b.var('is_undecided', BOOL, b.constant(BOOL, true));
  const goOn = b.block(() => b.store(isUndecided, b.constant(BOOL, true)));
  for (let start = 0; start < branches.length; start += MOST_NESTED_BRANCHES) {
    const end = start + MOST_NESTED_BRANCHES;
    const [first, ...rest] = branches.slice(start, end);
    const otherwise = end < branches.length ? goOn : chain.otherwise;
    b.if(b.value(isUndecided), () => {
      b.store(isUndecided, b.constant(BOOL, false));
      for (const statement of first.prelude) b.add(statement);
      b.add(makeIfChain([{ ...first, prelude: EMPTY_BLOCK }, ...rest], otherwise, chain));
    });
  }
  return true;
}

/** A constant lists its elements in one instruction, so a long table becomes a table of pages. */
function pageTable({ base, index }: IndexAccess, b: RuleBuilder): Expression | null {
  const { type } = base;
  if (base.kind !== 'constant' || type.kind !== 'array' || type.count <= MOST_ELEMENTS) return null;
  const elements = base.value as readonly Value[];
  return b.helper(`read_table_${b.keyOf(elements)}`, { index: b.convert(index, U32) }, (position) => {
    const pages = Array.from({ length: Math.ceil(type.count / PAGE_LENGTH) }, (_, page) =>
      Array.from({ length: PAGE_LENGTH }, (_, line) => elements[page * PAGE_LENGTH + line] ?? elements[0]),
    );
    const table = makeConstant(b.types.array(b.types.array(type.element, PAGE_LENGTH), pages.length), pages, b.at);
    return b.index(b.index(table, b.binary(position, '/', PAGE_LENGTH)), b.binary(position, '%', PAGE_LENGTH));
  });
}

export const FIT_SIZE_LIMITS: Rule = { expressions: { index: pageTable }, statements: { if: splitChain } };
