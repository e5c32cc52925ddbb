/** Prints IR for people, in a notation close to WGSL. Loads are written out, and like names are numbered. */
import { VOID } from '../types/numeric.ts';
import type { StructType } from '../types/type.ts';
import { spellValue } from '../values/value.ts';
import { type Expression, swizzleLetters } from './expression.ts';
import type { FunctionIR, Variable } from './module.ts';
import { globalsByFunction, type Program } from './program.ts';
import type { Block, LoopStatement, Statement } from './statement.ts';

class IndentedText {
  text = '';
  private depth = 0;

  line(text: string): void {
    this.text += `${'    '.repeat(this.depth)}${text}\n`;
  }

  braced(header: string, writeBody: () => void): void {
    this.line(`${header} {`.trimStart());
    this.depth++;
    writeBody();
    this.depth--;
    this.line('}');
  }
}

class Printer {
  readonly writer = new IndentedText();
  private readonly names = new Map<object, string>();
  private readonly uses = new Map<string, number>();

  nameOf(thing: Variable | FunctionIR): string {
    if (!this.names.has(thing)) {
      const earlier = this.uses.get(thing.name) ?? 0;
      this.uses.set(thing.name, earlier + 1);
      this.names.set(thing, earlier === 0 ? thing.name : `${thing.name}#${earlier}`);
    }
    return this.names.get(thing) as string;
  }

  typed(variable: Variable): string {
    const { kind, type, space, io } = variable;
    const attribute =
      io === null ? '' : `@${io.builtin === null ? `location(${io.location})` : `builtin(${io.builtin})`} `;
    return `${attribute}${this.nameOf(variable)}: ${kind === 'pointer' ? `ref<${space}, ${type.name}>` : type.name}`;
  }

  expression(expression: Expression): string {
    const args = expression.args.map((operand) => this.expression(operand));
    switch (expression.kind) {
      case 'constant':
        return spellValue(expression.type, expression.value);
      case 'override':
        return expression.override.name;
      case 'variable':
        return this.nameOf(expression.variable);
      case 'load':
        return `load(${args[0]})`;
      case 'address':
        return `&${args[0]}`;
      case 'member':
        return `${args[0]}.${(expression.base.type as StructType).members[expression.memberIndex].name}`;
      case 'index':
        return `${args[0]}[${args[1]}]`;
      case 'swizzle':
        return `${args[0]}.${swizzleLetters(expression.components)}`;
      case 'unary':
        return `(${expression.operator}${args[0]})`;
      case 'binary':
        return `(${args[0]} ${expression.operator} ${args[1]})`;
      case 'construct':
      case 'convert':
        return `${expression.type.name}(${args.join(', ')})`;
      case 'view':
      case 'bitcast':
        return `${expression.kind}<${expression.type.name}>(${args.join(', ')})`;
      case 'builtin':
        return `${expression.overload.builtin.name}(${args.join(', ')})`;
      case 'call':
        return `${this.nameOf(expression.callee)}(${args.join(', ')})`;
      case 'intrinsic':
        return `%${expression.name}(${args.join(', ')})`;
    }
  }

  block(header: string, block: Block, writeRest?: () => void): void {
    this.writer.braced(header, () => {
      for (const statement of block) this.statement(statement);
      writeRest?.();
    });
  }

  private statement(statement: Statement): void {
    const { writer } = this;
    const optional = (lead: string, value: Expression | null): string =>
      value === null ? '' : `${lead}${this.expression(value)}`;
    switch (statement.kind) {
      case 'let':
      case 'var':
        writer.line(`${statement.kind} ${this.typed(statement.variable)}${optional(' = ', statement.value)};`);
        break;
      case 'store':
        writer.line(`${this.expression(statement.target)} = ${this.expression(statement.value)};`);
        break;
      case 'evaluate':
        writer.line(`${this.expression(statement.value)};`);
        break;
      case 'return':
        writer.line(`return${optional(' ', statement.value)};`);
        break;
      case 'if':
        for (const [position, { prelude, condition, body }] of statement.branches.entries()) {
          if (prelude.length > 0) this.block('else first', prelude);
          this.block(`${position === 0 ? 'if' : 'else if'} ${this.expression(condition)}`, body);
        }
        if (statement.otherwise.length > 0) this.block('else', statement.otherwise);
        break;
      case 'switch':
        writer.braced(`switch ${this.expression(statement.selector)}`, () => {
          for (const { values, isDefault, body } of statement.cases)
            this.block(`case ${[...values, ...(isDefault ? ['default'] : [])].join(', ')}`, body);
        });
        break;
      case 'loop':
        this.loop(statement);
        break;
      case 'block':
        this.block('', statement.body);
        break;
      default:
        writer.line(`${statement.kind};`);
    }
  }

  private loop({ initializer, condition, body, continuing, breakIf }: LoopStatement): void {
    for (const statement of initializer) this.statement(statement);
    this.block(condition === null ? 'loop' : `loop while ${this.expression(condition)}`, body, () => {
      if (continuing.length === 0 && breakIf === null) return;
      this.block('continuing', continuing, () => breakIf && this.writer.line(`break if ${this.expression(breakIf)};`));
    });
  }
}

export function printProgram(program: Program): string {
  const printer = new Printer();
  const { writer } = printer;
  for (const variable of new Set([...globalsByFunction(program).values()].flat())) {
    const { binding, space, access, initializer } = variable;
    const attributes = binding === null ? '' : `@group(${binding.group}) @binding(${binding.binding}) `;
    const value = initializer === null ? '' : ` = ${printer.expression(initializer)}`;
    writer.line(`${attributes}var<${space}, ${access}> ${printer.typed(variable)}${value};`);
  }
  const entries = new Map(program.entryPoints.map((entry) => [entry.function, entry]));
  for (const fn of program.functions) {
    const entry = entries.get(fn);
    writer.line('');
    if (entry !== undefined)
      writer.line(`@${entry.stage}${entry.workgroupSize ? ` @workgroup_size(${entry.workgroupSize.join(', ')})` : ''}`);
    const parameters = fn.parameters.map((parameter) => printer.typed(parameter)).join(', ');
    printer.block(
      `fn ${printer.nameOf(fn)}(${parameters})${fn.returnType === VOID ? '' : ` -> ${fn.returnType.name}`}`,
      fn.body,
    );
  }
  return writer.text;
}
