export { CodeWriter } from './code-writer.ts';
export { CConstantPrinter } from './constants.ts';
export { CExpressionPrinter } from './expressions.ts';
export { type IsReserved, Namer } from './namer.ts';
export { CProgramPrinter, type PrintedProgram } from './program.ts';
export { CStatementPrinter } from './statements.ts';
export { CTypePrinter, innermostElement, type StructDeclaration } from './types.ts';
export { TranslationUnit } from './unit.ts';
export { findWrittenPointers, type WrittenPointers } from './written-pointers.ts';
