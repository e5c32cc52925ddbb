import type { ast, wesl } from '@wgslc/wgsl-parser';
import { writeAttributes, writeConditions, writeVisibility } from './attributes.ts';
import { writeAssignedValue, writeExpression, writeTightList } from './expressions.ts';
import type { TokenWriter } from './token-writer.ts';

/** `{`, what `writeItems` puts on lines of their own, and `}`. The `{` joins its header, if it has one. */
export function writeBraces(out: TokenWriter, hasHeader: boolean, isEmpty: boolean, writeItems: () => void): void {
  if (hasHeader) out.attached('{', true);
  else out.token('{');
  dropEmptyStatements(out);
  if (isEmpty && !out.hasLineComments) {
    if (out.hasComments) out.space();
    out.token('}');
    return;
  }
  out.indented(() => {
    writeItems();
    out.finishList();
  });
  out.newLine();
  out.token('}');
}

export function dropEmptyStatements(out: TokenWriter): void {
  while (out.drop(';'));
}

function writeEnding(out: TokenWriter, ending: wesl.Ending): void {
  writeConditions(out);
  if ('body' in ending) {
    out.token('continuing');
    writeBody(out, ending.body, ending.breakIf);
  } else {
    out.keyword('break');
    out.keyword('if');
    writeExpression(out, ending.condition);
    out.attached(';');
  }
}

function writeBlock(out: TokenWriter, block: ast.Block, hasHeader: boolean, ending: wesl.Ending | null = null): void {
  if (hasHeader && block.attributes.length > 0) out.space();
  writeAttributes(out, block.attributes, () => out.space());
  const endings = [out.wesl?.endings.get(block.statements) ?? [], ending ?? []].flat();
  const items = [...block.statements, ...endings].sort((first, second) => first.start - second.start);
  writeBraces(out, hasHeader || block.attributes.length > 0, items.length === 0, () => {
    for (const item of items) {
      out.newItem();
      if ('kind' in item) writeStatement(out, item);
      else writeEnding(out, item);
      dropEmptyStatements(out);
    }
  });
}

export function writeBody(out: TokenWriter, block: ast.Block, ending: wesl.Ending | null = null): void {
  writeBlock(out, block, true, ending);
}

/** A wrapped condition is indented twice, to set it off from the body. */
function writeCondition(out: TokenWriter, keyword: string, condition: ast.Expression): void {
  out.keyword(keyword);
  if (condition.kind === 'binary') out.indented(() => writeExpression(out, condition));
  else writeExpression(out, condition);
}

export function writeTypeAnnotation(out: TokenWriter, type: ast.TypeSpecifier): void {
  out.attached(':');
  out.space();
  writeExpression(out, type);
}

function writeVariable(out: TokenWriter, variable: ast.VariableDeclaration): void {
  out.group(() => {
    writeAttributes(out, variable.attributes, () => out.line(' '));
    writeVisibility(out);
    out.token(variable.kind);
    if (variable.templateArgs !== null) writeTightList(out, '<>', variable.templateArgs, writeExpression);
    out.space();
    out.token(variable.name.text);
    if (variable.type !== null) writeTypeAnnotation(out, variable.type);
  });
  if (variable.initializer !== null) writeAssignedValue(out, '=', variable.initializer);
}

function writeIf(out: TokenWriter, { clauses, otherwise }: ast.If): void {
  for (const [index, { condition, body }] of clauses.entries()) {
    if (index > 0) {
      out.gap();
      out.keyword('else');
    }
    writeCondition(out, 'if', condition);
    writeBody(out, body);
  }
  if (otherwise !== null) {
    out.gap();
    out.token('else');
    writeBody(out, otherwise);
  }
}

function writeClause(out: TokenWriter, { selectors, body }: ast.SwitchClause): void {
  writeConditions(out);
  if (out.isNext('case')) out.keyword('case');
  for (const [index, selector] of selectors.entries()) {
    const write = () => (selector.kind === 'default' ? out.token('default') : writeExpression(out, selector));
    if (index === 0) {
      write();
    } else {
      out.attached(',');
      out.indented(() => out.indented(() => out.filled(write)));
    }
  }
  out.drop(',');
  out.drop(':');
  writeBody(out, body);
}

function writeSwitch(out: TokenWriter, { selector, bodyAttributes, clauses }: ast.Switch): void {
  writeCondition(out, 'switch', selector);
  if (bodyAttributes.length > 0) out.space();
  writeAttributes(out, bodyAttributes, () => out.space());
  writeBraces(out, true, false, () => {
    for (const clause of clauses) {
      out.newItem();
      writeClause(out, clause);
    }
  });
}

function writeFor(out: TokenWriter, { initializer, condition, update, body }: ast.For): void {
  out.token('for');
  out.attached('(', true);
  out.bracketed(() => {
    if (initializer !== null) writeUnterminated(out, initializer);
    out.attached(';');
    if (condition !== null) {
      out.line(' ');
      writeExpression(out, condition);
    }
    out.attached(';');
    if (update !== null) {
      out.line(' ');
      writeUnterminated(out, update);
    }
  });
  writeBody(out, body);
}

/** Writes a statement without the `;` that it may need, and returns whether it needs one. */
function writeUnterminated(out: TokenWriter, statement: ast.Statement): boolean {
  writeConditions(out);
  switch (statement.kind) {
    case 'var':
    case 'let':
    case 'const':
    case 'override':
      writeVariable(out, statement);
      return true;
    case 'const-assert':
      out.keyword('const_assert');
      writeExpression(out, statement.condition);
      return true;
    case 'assignment':
      if (statement.target === null) out.token('_');
      else writeExpression(out, statement.target);
      writeAssignedValue(out, `${statement.operator ?? ''}=`, statement.value);
      return true;
    case 'increment':
      writeExpression(out, statement.target);
      out.attached(statement.operator);
      return true;
    case 'call-statement':
      writeExpression(out, statement.call);
      return true;
    case 'return':
      out.token('return');
      if (statement.value !== null) {
        out.space();
        writeExpression(out, statement.value);
      }
      return true;
    case 'break':
    case 'continue':
    case 'discard':
      out.token(statement.kind);
      return true;
    case 'block':
      writeBlock(out, statement, false);
      return false;
    case 'broken':
      throw new Error('A tree with syntax errors cannot be formatted.');
    default:
      writeControlFlow(out, statement);
      return false;
  }
}

function writeControlFlow(out: TokenWriter, statement: ast.If | ast.Switch | ast.Loop | ast.For | ast.While): void {
  writeAttributes(out, statement.attributes, () => out.newLine());
  switch (statement.kind) {
    case 'if':
      writeIf(out, statement);
      break;
    case 'switch':
      writeSwitch(out, statement);
      break;
    case 'for':
      writeFor(out, statement);
      break;
    case 'while':
      writeCondition(out, 'while', statement.condition);
      writeBody(out, statement.body);
      break;
    case 'loop':
      out.token('loop');
      writeBody(out, statement.body, statement.continuing);
  }
}

export function writeStatement(out: TokenWriter, statement: ast.Statement): void {
  if (writeUnterminated(out, statement)) out.attached(';');
}
