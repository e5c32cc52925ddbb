import type { ast, wesl } from '@wgslc/wgsl-parser';
import { writeExpression, writeTightList } from './expressions.ts';
import type { TokenWriter } from './token-writer.ts';

function writeDottedName(out: TokenWriter, names: readonly ast.Name[]): void {
  for (const [index, name] of names.entries()) {
    if (index > 0) out.attached('.');
    out.token(name.text);
  }
}

export function writeDiagnosticControl(out: TokenWriter, { severity, rule }: ast.DiagnosticControl): void {
  writeTightList(out, '()', [[severity], rule], writeDottedName);
}

function writeAttribute(out: TokenWriter, { name, args, control }: ast.Attribute): void {
  out.token('@');
  out.token(name.text);
  if (control !== null) writeDiagnosticControl(out, control);
  if (args !== null) writeTightList(out, '()', args, writeExpression);
}

function writeCondition(out: TokenWriter, { kind, test }: wesl.Condition): void {
  out.token('@');
  out.token(kind);
  if (test !== null) writeTightList(out, '()', [test], writeExpression);
}

/** Writes the conditions that come next, if any. One that ends its line in the source does so still. */
export function writeConditions(out: TokenWriter): void {
  for (let next = out.nextLinkerAttribute; next !== undefined; next = out.nextLinkerAttribute) {
    if ('kind' in next) writeCondition(out, next);
    else writeAttribute(out, next);
    if (out.isAtLineStart && !out.isNext('{')) out.newLine();
    else out.gap();
  }
}

/** Only to be called where a declaration's keyword is otherwise next. */
export function writeVisibility(out: TokenWriter): void {
  for (const keyword of ['public', 'private']) if (out.isNext(keyword)) out.keyword(keyword);
}

/** Writes them on one line, then calls `separate` if there were any. */
export function writeAttributes(
  out: TokenWriter,
  attributes: readonly ast.Attribute[],
  separate = () => out.gap(),
): void {
  for (const [index, attribute] of attributes.entries()) {
    if (index > 0) out.gap();
    writeConditions(out);
    writeAttribute(out, attribute);
  }
  if (attributes.length > 0) separate();
  writeConditions(out);
}
