import type { ast } from '@wgslc/wgsl-parser';
import { writeAttributes } from './attributes.ts';
import type { Draft } from './draft.ts';
import { writeExpression, writeTemplateList } from './expressions.ts';

function writeAfter(out: Draft, token: string, expression: ast.Expression | null): void {
  if (expression === null) return;
  out.token(token);
  writeExpression(out, expression);
}

export function writeVariable(out: Draft, declaration: ast.VariableDeclaration): void {
  writeAttributes(out, declaration.attributes);
  out.token(declaration.kind, declaration);
  writeTemplateList(out, declaration.templateArgs);
  out.declare(declaration.name);
  writeAfter(out, ':', declaration.type);
  writeAfter(out, '=', declaration.initializer);
}

/** A statement that ends in `;`, without it. */
function writeSimpleStatement(out: Draft, statement: ast.Statement): void {
  switch (statement.kind) {
    case 'var':
    case 'let':
    case 'const':
      writeVariable(out, statement);
      break;
    case 'assignment':
      if (statement.target === null) out.token('_', statement);
      else writeExpression(out, statement.target);
      writeAfter(out, `${statement.operator ?? ''}=`, statement.value);
      break;
    case 'increment':
      writeExpression(out, statement.target);
      out.token(statement.operator);
      break;
    case 'call-statement':
      writeExpression(out, statement.call);
      break;
    case 'return':
      out.token('return', statement);
      if (statement.value !== null) writeExpression(out, statement.value);
      break;
    case 'break':
    case 'continue':
    case 'discard':
      out.token(statement.kind, statement);
      break;
    default:
      throw new Error(`a statement of the kind \`${statement.kind}\` cannot be minified`);
  }
}

/** wgsl_reflect, with which many hosts read the text, takes a leading `(` to enclose the whole condition. */
function writeCondition(out: Draft, condition: ast.Expression): void {
  const from = out.pieces.length;
  writeExpression(out, condition);
  const first = out.pieces[from];
  if (first.text !== '(') return;
  out.pieces.splice(from, 0, first);
  out.token(')');
}

function writeIf(out: Draft, { clauses, otherwise }: ast.If): void {
  for (const [index, clause] of clauses.entries()) {
    out.token(index === 0 ? 'if' : 'else if', clause);
    writeCondition(out, clause.condition);
    writeBlock(out, clause.body);
  }
  if (otherwise === null) return;
  out.token('else');
  writeBlock(out, otherwise);
}

function writeSwitch(out: Draft, statement: ast.Switch): void {
  out.token('switch', statement);
  writeCondition(out, statement.selector);
  writeAttributes(out, statement.bodyAttributes);
  out.token('{');
  for (const clause of statement.clauses) {
    const { selectors } = clause;
    if (selectors.length > 1 || selectors[0].kind !== 'default') out.token('case', clause);
    out.commaSeparated(selectors, (selector) =>
      selector.kind === 'default' ? out.token('default', selector) : writeExpression(out, selector),
    );
    writeBlock(out, clause.body);
  }
  out.token('}');
}

function writeContinuing(out: Draft, continuing: ast.Continuing): void {
  const { body, breakIf } = continuing;
  out.token('continuing', continuing);
  writeBlock(out, body, () => {
    if (breakIf === null) return;
    out.token('break if', breakIf);
    writeExpression(out, breakIf.condition);
    out.token(';');
  });
}

function writeLoop(out: Draft, statement: ast.Loop): void {
  out.token('loop', statement);
  writeBlock(out, statement.body, () => {
    if (statement.continuing !== null) writeContinuing(out, statement.continuing);
  });
}

function writeFor(out: Draft, statement: ast.For): void {
  out.token('for(', statement);
  if (statement.initializer !== null) writeSimpleStatement(out, statement.initializer);
  out.token(';');
  if (statement.condition !== null) writeExpression(out, statement.condition);
  out.token(';');
  if (statement.update !== null) writeSimpleStatement(out, statement.update);
  out.token(')');
  writeBlock(out, statement.body);
}

function writeControlFlow(out: Draft, statement: ast.If | ast.Switch | ast.Loop | ast.For | ast.While): void {
  writeAttributes(out, statement.attributes);
  if (statement.kind === 'if') writeIf(out, statement);
  else if (statement.kind === 'switch') writeSwitch(out, statement);
  else if (statement.kind === 'loop') writeLoop(out, statement);
  else if (statement.kind === 'for') writeFor(out, statement);
  else {
    out.token('while', statement);
    writeCondition(out, statement.condition);
    writeBlock(out, statement.body);
  }
}

function writeLocal(out: Draft, declaration: ast.VariableDeclaration): void {
  const from = out.pieces.length;
  writeVariable(out, declaration);
  out.token(';');
  out.locals.push({ symbol: out.resolutions.declaredBy(declaration.name), from, to: out.pieces.length });
}

function writeCall(out: Draft, call: ast.Call): void {
  const kept = out.resolutions.unshipped.get(call.start);
  for (const value of kept
    ? call.args.filter((argument) => kept.some(({ start }) => start === argument.start))
    : [call]) {
    if (kept) {
      out.token('_', call);
      out.token('=');
    }
    writeExpression(out, value);
    out.token(';');
  }
}

function writeStatement(out: Draft, statement: ast.Statement): void {
  switch (statement.kind) {
    case 'const-assert':
      // The checker has found it true, and it has no other effect.
      break;
    case 'block':
      writeBlock(out, statement);
      break;
    case 'if':
    case 'switch':
    case 'loop':
    case 'for':
    case 'while':
      writeControlFlow(out, statement);
      break;
    case 'var':
    case 'let':
    case 'const':
      writeLocal(out, statement);
      break;
    case 'call-statement':
      writeCall(out, statement.call);
      break;
    default:
      writeSimpleStatement(out, statement);
      out.token(';');
  }
}

export function writeBlock(out: Draft, block: ast.Block, writeTail?: () => void): void {
  writeAttributes(out, block.attributes);
  out.token('{');
  for (const statement of block.statements) writeStatement(out, statement);
  writeTail?.();
  out.token('}');
}
