import { type ast, takesContextNames } from '@wgslc/wgsl-parser';
import type { Draft } from './draft.ts';
import { writeArguments } from './expressions.ts';

export function writeDiagnosticControl(out: Draft, control: ast.DiagnosticControl): void {
  out.token(`(${control.severity.text},${control.rule.map(({ text }) => text).join('.')})`, control);
}

function writeContextNames(out: Draft, args: readonly ast.Expression[]): void {
  out.token('(');
  out.commaSeparated(args, (argument) => out.token((argument as ast.Identifier).name, argument));
  out.token(')');
}

export function writeAttributes(out: Draft, attributes: readonly ast.Attribute[]): void {
  for (const attribute of attributes) {
    const { name, args, control } = attribute;
    out.token(`@${name.text}`, attribute);
    if (control !== null) writeDiagnosticControl(out, control);
    else if (args !== null && takesContextNames(name.text)) writeContextNames(out, args);
    else if (args !== null) writeArguments(out, args);
  }
}
