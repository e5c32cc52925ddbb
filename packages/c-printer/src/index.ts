export { CodeWriter } from './code-writer.ts';
export { CExpressionPrinter } from './expressions.ts';
export { type IsReserved, Namer } from './namer.ts';
export { CStatementPrinter } from './statements.ts';
