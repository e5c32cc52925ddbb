/**
 * A target with no mutable globals passes each function those that it reaches, so many variables and many functions
 * multiply. Past a size, the private variables become members of a few structures, which are passed instead.
 */
import {
  Builder,
  type Expression,
  makeConstant,
  NOWHERE,
  newStruct,
  newVariable,
  type Program,
  Rewriter,
  USES_GLOBAL,
  type Value,
  type Variable,
} from '@wgslc/wgsl-ir';
import type { Pass } from '../pass.ts';

/** Variables times functions. Below it they stay apart, which reads better and is easier on an optimizer. */
const MOST_PASSED_APART = 1 << 16;

interface Member {
  readonly holder: Variable;
  readonly index: number;
}

class MemberRewriter extends Rewriter {
  protected override traits = USES_GLOBAL;

  constructor(
    private readonly b: Builder,
    private readonly members: ReadonlyMap<Variable, Member>,
  ) {
    super();
  }

  protected override expression(expression: Expression): Expression {
    const member = expression.kind === 'variable' ? this.members.get(expression.variable) : undefined;
    if (member === undefined) return this.operands(expression);
    this.b.at = expression;
    return this.b.member(this.b.use(member.holder), member.index);
  }
}

/** For each private variable, a text that is equal where the same entry points use it. */
function usersByVariable({ entryPoints }: Program): Map<Variable, string> {
  const users = new Map<Variable, string>();
  for (const [index, { declaredGlobals }] of entryPoints.entries())
    for (const variable of declaredGlobals)
      if (variable.space === 'private') users.set(variable, `${users.get(variable) ?? ''}${index},`);
  return users;
}

/** No entry point gets a variable that it had not before, and zeros need not be spelt out. */
function groupsOf(users: ReadonlyMap<Variable, string>): Variable[][] {
  const groups = new Map<string, Variable[]>();
  for (const [variable, entries] of users) {
    const key = `${entries}${variable.initializer === null}`;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(variable);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

function holderOf(group: readonly Variable[]): Variable {
  const type = newStruct(
    'wgsl_Privates',
    group.map(({ name, type }) => ({ name, type })),
  );
  const values = group.flatMap(({ initializer }): Value[] =>
    initializer?.kind === 'constant' ? [initializer.value] : [],
  );
  const initializer = values.length === 0 ? null : makeConstant(type, values, NOWHERE);
  return newVariable('global', 'privates', type, group[0], { space: 'private', initializer });
}

export const GATHER_PRIVATE_VARIABLES: Pass = {
  name: 'gather-private-variables',
  needsRemoved: [],
  removes: [],
  run(program) {
    const users = usersByVariable(program);
    if (users.size * program.functions.length <= MOST_PASSED_APART) return true;
    const members = new Map<Variable, Member>();
    for (const group of groupsOf(users)) {
      const holder = holderOf(group);
      for (const [index, variable] of group.entries()) members.set(variable, { holder, index });
    }
    const rewriter = new MemberRewriter(new Builder(program.types), members);
    for (const fn of program.functions) fn.body = rewriter.block(fn.body);
    return true;
  },
};
