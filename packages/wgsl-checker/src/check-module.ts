/** Checks a syntax tree against the WGSL specification, and builds its IR. */

import type { Reporter, SourceFile } from '@wgslc/source';
import { type EntryPoint, INVALID, type Module } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { checkEntryPoint } from './analysis/stage-rules.ts';
import { checkUniformity } from './analysis/uniformity/index.ts';
import { type CheckSettings, Context } from './context.ts';
import { readAttributes } from './declarations/attributes.ts';
import { checkDirectives } from './declarations/directives.ts';
import { checkFunction } from './declarations/function.ts';
import { checkStruct } from './declarations/struct.ts';
import { checkConst, checkConstAssert, checkOverride } from './declarations/values.ts';
import { checkGlobal } from './declarations/variables.ts';
import { orderDeclarations } from './names/dependency-order.ts';
import type { ModuleItem, NameSymbol } from './names/symbol.ts';
import { resolveType } from './types/resolve-type.ts';

function checkValueDeclaration(context: Context, declaration: ast.VariableDeclaration, symbol: NameSymbol): void {
  if (declaration.kind === 'var') symbol.expression = checkGlobal(context, declaration);
  else if (declaration.kind === 'override') symbol.expression = checkOverride(context, declaration);
  else {
    readAttributes(context, declaration.attributes, 'this declaration');
    symbol.expression = checkConst(context, declaration);
    if (symbol.expression?.kind === 'constant') context.constants.set(symbol.name.text, symbol.expression);
  }
  symbol.type = symbol.expression?.type ?? INVALID;
}

function checkItem(context: Context, item: ModuleItem, entryPoints: EntryPoint[]): void {
  const { declaration } = item;
  const symbol = item.symbol as NameSymbol;
  context.item = item;
  switch (declaration.kind) {
    case 'function': {
      const header = checkFunction(context, declaration, symbol);
      const entryPoint = header && checkEntryPoint(context, header, item);
      if (entryPoint !== null && (context.keepsDebugging || !context.tests.has(entryPoint.function)))
        entryPoints.push(entryPoint);
      break;
    }
    case 'struct':
      symbol.type = checkStruct(context, declaration);
      break;
    case 'alias':
      symbol.type = resolveType(context, declaration.type);
      break;
    case 'const-assert':
      checkConstAssert(context, declaration);
      break;
    default:
      checkValueDeclaration(context, declaration, symbol);
  }
}

/** Returns `null` if the reporter holds an error, whether the parser's or the checker's own. */
export function checkModule(
  file: SourceFile,
  unit: ast.TranslationUnit,
  reporter: Reporter,
  settings: CheckSettings = {},
): Module | null {
  const context = new Context(file, unit, reporter, settings);
  const entryPoints: EntryPoint[] = [];
  context.observer?.started(unit, file, context.dialect);
  checkDirectives(context, unit.directives);
  for (const item of orderDeclarations(context, unit)) {
    if (reporter.isFull) return null;
    checkItem(context, item, entryPoints);
  }
  checkUniformity(context);
  if (reporter.errorCount > 0) return null;
  const { types, enables, languageExtensions, structs, globals, overrides, constantNames } = context;
  entryPoints.sort((first, second) => first.function.start - second.function.start);
  const functions = [...context.functions.keys()];
  return {
    file,
    dialect: context.dialect,
    types,
    enables,
    languageExtensions,
    structs,
    globals,
    overrides,
    functions,
    entryPoints,
    tests: [...context.tests].sort((first, second) => first.start - second.start),
    unshipped: context.unshipped,
    constants: context.constants,
    constantNames,
  };
}
