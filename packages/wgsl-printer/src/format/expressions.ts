import type { ast } from '@wgslc/wgsl-parser';
import { countLineBreaks, type TokenWriter } from './token-writer.ts';

/** `(a, b)` on one line, or an item to a line. `separate` may lay the items out otherwise. */
export function writeParenthesizedList<Item>(
  out: TokenWriter,
  items: readonly Item[],
  writeItem: (out: TokenWriter, item: Item) => void,
  separate?: (index: number, writeNext: () => void) => void,
): void {
  out.attached('(');
  if (items.length === 0 && !out.hasLineComments) {
    out.attached(')');
    return;
  }
  out.bracketed(() => {
    for (const [index, item] of items.entries()) {
      if (index > 0) out.attached(',');
      if (index > 0 && separate !== undefined) {
        separate(index, () => writeItem(out, item));
      } else {
        if (index > 0) out.line(' ');
        writeItem(out, item);
      }
    }
    out.trailingComma(items.length > 0 ? 'if-broken' : 'never');
  });
}

/** A list that is never wrapped, such as a template list or the arguments of an attribute. */
export function writeTightList<Item>(
  out: TokenWriter,
  [open, close]: '()' | '<>',
  items: readonly Item[],
  writeItem: (out: TokenWriter, item: Item) => void,
): void {
  out.attached(open);
  for (const [index, item] of items.entries()) {
    if (index > 0) {
      out.attached(',');
      out.space();
    }
    writeItem(out, item);
  }
  out.trailingComma('never');
  out.attached(close);
}

function isNumber(expression: ast.Expression): boolean {
  const unsigned = expression.kind === 'unary' ? expression.operand : expression;
  return unsigned.kind === 'int' || unsigned.kind === 'float';
}

/** Tables of numbers fill their lines, and the rows that an author gave a matrix or an array are kept. */
function writeArguments(out: TokenWriter, { callee, args }: ast.Call): void {
  const startsRow = (index: number) =>
    index > 0 && countLineBreaks(out.source, args[index - 1].end, args[index].start) > 0;
  const isTable = /^(array|mat\dx\d[fh]?)$/.test(callee.name);
  if (!isTable || !(args.every(isNumber) || args.some((_, index) => startsRow(index)))) {
    writeParenthesizedList(out, args, writeExpression);
    return;
  }
  writeParenthesizedList(out, args, writeExpression, (index, writeNext) => {
    if (startsRow(index)) {
      out.newItem();
      writeNext();
    } else {
      out.filled(writeNext);
    }
  });
}

function chainOf(operator: ast.BinaryOperator): string {
  if (operator === '-') return '+';
  return operator === '/' || operator === '%' ? '*' : operator;
}

/** Operators of one precedence wrap together, each at the end of its line. */
function writeChain(out: TokenWriter, last: ast.Binary, indentsRest: boolean): void {
  const links: ast.Binary[] = [];
  let first: ast.Expression = last;
  for (; first.kind === 'binary' && chainOf(first.operator) === chainOf(last.operator); first = first.left) {
    links.push(first);
  }
  const writeRest = () => {
    for (const { operator, right } of links.reverse()) {
      out.attached(operator, true);
      out.line(' ');
      writeExpression(out, right);
    }
  };
  out.group(() => {
    writeExpression(out, first);
    if (indentsRest) out.indented(writeRest);
    else writeRest();
  });
}

/** What follows an `=`. A chain that does not fit starts on a line of its own. */
export function writeAssignedValue(out: TokenWriter, operator: string, value: ast.Expression): void {
  out.attached(operator, true);
  if (value.kind === 'binary') {
    out.hanging(() => writeChain(out, value, false));
  } else {
    out.space();
    writeExpression(out, value);
  }
}

function writeParenthesized(out: TokenWriter, { inner }: ast.Parenthesized): void {
  out.token('(');
  if (inner.kind === 'binary') {
    out.bracketed(() => writeChain(out, inner, false));
  } else {
    writeExpression(out, inner);
    out.attached(')');
  }
}

export function writeExpression(out: TokenWriter, expression: ast.Expression): void {
  switch (expression.kind) {
    case 'bool':
      out.token(String(expression.value));
      break;
    case 'int':
    case 'float':
      out.token(expression.text);
      break;
    case 'identifier':
      for (const segment of expression.name.split('::')) {
        out.token(segment);
        if (out.isNext('::')) out.attached('::');
      }
      if (expression.templateArgs !== null) writeTightList(out, '<>', expression.templateArgs, writeExpression);
      break;
    case 'call':
      writeExpression(out, expression.callee);
      writeArguments(out, expression);
      break;
    case 'parenthesized':
      writeParenthesized(out, expression);
      break;
    case 'unary': {
      const { operator, operand } = expression;
      out.token(operator);
      // Together they would be `--` or `&&`.
      if ((operator === '-' || operator === '&') && operand.kind === 'unary' && operand.operator === operator)
        out.space();
      writeExpression(out, operand);
      break;
    }
    case 'binary':
      writeChain(out, expression, true);
      break;
    case 'index':
      writeExpression(out, expression.base);
      out.attached('[');
      writeExpression(out, expression.index);
      out.attached(']');
      break;
    case 'member':
      writeExpression(out, expression.base);
      // The point would join a number.
      if (isNumber(expression.base)) out.space();
      if (out.hasLineComments) out.token('.');
      else out.attached('.');
      out.token(expression.member.text);
      break;
    case 'missing':
      throw new Error('A tree with syntax errors cannot be formatted.');
  }
}
