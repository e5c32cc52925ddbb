import type { ast, wesl } from '@wgslc/wgsl-parser';
import { writeAttributes, writeConditions, writeDiagnosticControl, writeVisibility } from './attributes.ts';
import { writeAssignedValue, writeExpression, writeParenthesizedList, writeTightList } from './expressions.ts';
import { writeImport } from './imports.ts';
import { dropEmptyStatements, writeBody, writeBraces, writeStatement, writeTypeAnnotation } from './statements.ts';
import type { TokenWriter } from './token-writer.ts';

function writeDirective(out: TokenWriter, directive: ast.Directive): void {
  out.token(directive.kind);
  if (directive.kind === 'diagnostic') {
    writeDiagnosticControl(out, directive.control);
  } else {
    for (const [index, name] of directive.names.entries()) {
      if (index > 0) out.attached(',');
      out.indented(() => out.filled(() => out.token(name.text)));
    }
    out.drop(',');
  }
  out.attached(';');
}

function writeTypedName(out: TokenWriter, { attributes, name, type }: ast.TypedName): void {
  writeAttributes(out, attributes);
  out.token(name.text);
  writeTypeAnnotation(out, type);
}

function writeStruct(out: TokenWriter, { name, members }: ast.StructDeclaration): void {
  out.keyword('struct');
  out.token(name.text);
  writeBraces(out, true, false, () => {
    for (const member of members) {
      out.newItem();
      writeTypedName(out, member);
      if (out.isNext(',')) out.attached(',');
      else out.trailingComma('always');
    }
  });
}

function writeFunction(out: TokenWriter, declaration: ast.FunctionDeclaration): void {
  writeAttributes(out, declaration.attributes, () => out.newLine());
  writeVisibility(out);
  out.keyword('fn');
  out.token(declaration.name.text);
  writeParenthesizedList(out, declaration.parameters, writeTypedName);
  if (declaration.returnType !== null) {
    out.spaced('->');
    writeAttributes(out, declaration.returnAttributes, () => out.space());
    writeExpression(out, declaration.returnType);
  }
  writeBody(out, declaration.body);
}

function writeModuleAttribute(out: TokenWriter, { name, args }: wesl.ModuleAttribute): void {
  for (const token of ['@', '!', name.text]) out.token(token);
  if (args !== null) writeTightList(out, '()', args, writeExpression);
  out.attached(';');
}

function writeItem(out: TokenWriter, item: Exclude<wesl.Item, wesl.Group>): void {
  if (!('attributes' in item)) writeVisibility(out);
  switch (item.kind) {
    case 'import':
      writeImport(out, item);
      break;
    case 'module-attribute':
      writeModuleAttribute(out, item);
      break;
    case 'enable':
    case 'requires':
    case 'diagnostic':
      writeDirective(out, item);
      break;
    case 'function':
      writeFunction(out, item);
      break;
    case 'struct':
      writeStruct(out, item);
      break;
    case 'alias':
      out.keyword('alias');
      out.token(item.name.text);
      writeAssignedValue(out, '=', item.type);
      out.attached(';');
      break;
    default:
      writeStatement(out, item);
  }
}

/** Takes items off the end of `waiting`, for as long as they start before `end`. */
function writeItems(out: TokenWriter, waiting: wesl.Item[], end: number): void {
  const hasMore = (limit: number): boolean => (waiting.at(-1)?.start ?? limit) < limit;
  dropEmptyStatements(out);
  while (hasMore(end)) {
    const item = waiting.pop() as wesl.Item;
    out.newItem();
    writeConditions(out);
    if (item.kind === 'group') writeBraces(out, false, !hasMore(item.end), () => writeItems(out, waiting, item.end));
    else writeItem(out, item);
    dropEmptyStatements(out);
  }
}

export function writeModule(out: TokenWriter, { wesl, directives, declarations }: ast.TranslationUnit): void {
  const items = wesl?.items ?? [...directives, ...declarations];
  writeItems(
    out,
    items.toSorted((first, second) => second.start - first.start),
    out.source.length,
  );
  out.finishList();
}
