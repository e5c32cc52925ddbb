import {
  Builder,
  type Expression,
  holds,
  isHandle,
  newStruct,
  type Program,
  partType,
  Rewriter,
  relinkFunctions,
  rootOf,
  type ScalarType,
  type Statement,
  type StoreStatement,
  type Type,
  U32,
  USES_GLOBAL,
  type Variable,
  variableWithType,
  WRITES,
  withOperands,
  withScalar,
} from '@wgslc/wgsl-ir';
import type { Rule, RuleBuilder } from '../local-rewrites.ts';
import { assembleParts, partOf } from '../parts.ts';
import type { Pass } from '../pass.ts';
import { inlineArguments } from '../passes/inline-arguments.ts';

function holdsBool(type: Type): boolean {
  return holds(type, (part) => part.family === 'bool');
}

function isWidened({ space, type }: Variable): boolean {
  return space === 'workgroup' && holdsBool(type);
}

/** Gives each such variable a twin with `u32` for `bool`, and converts what is loaded from it and stored to it. */
class BoolWidener extends Rewriter {
  private readonly b: Builder;
  private readonly types = new Map<Type, Type>();
  /** A variable that needs no twin is its own. */
  private readonly twins = new Map<Variable, Variable>();

  constructor(program: Program) {
    super();
    this.b = new Builder(program.types);
    this.traits = USES_GLOBAL;
  }

  protected override expression(expression: Expression): Expression {
    const { b } = this;
    const [first, ...rest] = expression.args;
    const isRead = expression.kind === 'load' || first?.kind === 'address';
    if (!isRead || expression.kind === 'call' || !this.isInTwin(first)) return this.operands(expression);
    const place = this.twinPlace(first.kind === 'address' ? first.operand : first);
    const operands = rest.map((operand) => this.rewrite(operand));
    b.at = expression;
    if (expression.kind === 'load') return this.converted(b.value(place), expression.type);
    // Only `workgroupUniformLoad` can give a `bool`; the rest are atomics.
    return place.type.kind === 'atomic'
      ? withOperands(expression, [b.address(place), ...operands])
      : this.converted(b.builtin('workgroupUniformLoad', b.address(place)), expression.type);
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    const { b } = this;
    const statements = b.block(() => {
      if (statement.kind !== 'store' || !this.isInTwin(statement.target)) {
        b.add(this.parts(statement));
        return;
      }
      const place = this.twinPlace(statement.target);
      const value = this.rewrite(statement.value);
      b.at = statement;
      b.store(place, this.converted(value, place.type));
    });
    out.push(...statements);
  }

  private isInTwin(place: Expression): boolean {
    return this.twinOf(rootOf(place)) !== rootOf(place);
  }

  private twinOf(variable: Variable): Variable {
    let twin = this.twins.get(variable);
    if (twin === undefined) {
      twin = isWidened(variable) ? variableWithType(variable, this.widened(variable.type)) : variable;
      this.twins.set(variable, twin);
    }
    return twin;
  }

  private widened(type: Type): Type {
    if (type.family === 'bool') return withScalar(type, U32);
    let wide = this.types.get(type);
    if (wide === undefined) {
      wide = type;
      if (type.kind === 'array') wide = this.b.types.array(this.widened(type.element), type.count);
      if (type.kind === 'struct' && holdsBool(type)) {
        const members = type.members.map((member) => ({ name: member.name, type: this.widened(member.type) }));
        wide = newStruct(`${type.name}_shared`, members);
      }
      this.types.set(type, wide);
    }
    return wide;
  }

  private twinPlace(place: Expression): Expression {
    const { b } = this;
    if (place.kind === 'member') return b.member(this.twinPlace(place.base), place.memberIndex);
    if (place.kind === 'index') return b.index(this.twinPlace(place.base), this.rewrite(place.index));
    if (place.kind === 'swizzle') return b.swizzle(this.twinPlace(place.base), ...place.components);
    return b.use(this.twinOf(rootOf(place)));
  }

  /** What writes is the whole value of its statement, so it can get a statement of its own. */
  private converted(given: Expression, type: Type): Expression {
    const { b } = this;
    if (given.type === type) return given;
    const value = given.traits & WRITES ? b.let('result', given) : given;
    if (type.width > 0) return b.convert(value, type.scalar as ScalarType);
    return b.helper(`convert#${b.keyOf(type)}`, { value }, (whole) =>
      assembleParts(b, type, (part) => this.converted(partOf(b, whole, part), partType(type, part as number))),
    );
  }
}

/** Some AMD and Intel drivers for the Mac mishandle `bool` in workgroup memory: https://crbug.com/42241269. */
export const WIDEN_WORKGROUP_BOOLS: readonly Pass[] = [
  inlineArguments('inline-bool-pointers', (argument) => !isHandle(argument.type) && isWidened(rootOf(argument))),
  {
    name: 'widen-workgroup-bools',
    needsRemoved: [],
    removes: [],
    run(program) {
      if (!program.entryPoints.some((entry) => entry.declaredGlobals.some(isWidened))) return true;
      const widener = new BoolWidener(program);
      for (const fn of program.functions) fn.body = widener.block(fn.body);
      relinkFunctions(program);
      return true;
    },
  },
];

function storeWholeVector({ target, value }: StoreStatement, b: RuleBuilder): boolean {
  if (target.kind !== 'index' || target.base.type.family !== 'bool' || target.index.kind === 'constant') return false;
  const { width } = target.base.type;
  const stored = b.splat(value.traits & WRITES ? b.let('result', value) : value, width);
  const positions = b.vector(U32, [0, 1, 2, 3].slice(0, width));
  const isChosen = b.binary(positions, '==', b.splat(b.convert(target.index, U32), width));
  b.store(target.base, b.builtin('select', b.value(target.base), stored, isChosen));
  return true;
}

/** Some Intel drivers for the Mac lose a store to a `bool` vector at a run-time index: https://crbug.com/540789158. */
export const STORE_WHOLE_BOOL_VECTORS: Rule = { statements: { store: storeWholeVector } };
