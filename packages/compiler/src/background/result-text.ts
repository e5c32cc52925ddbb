/**
 * A result as one string, so that it can be stored, and each caller gets a copy of its own. It is a line of JSON. Code that
 * is text follows on the next line as it is, with its length in the JSON, so that reading it copies nothing.
 */
import { isRecord } from '../option-rules.ts';
import type { CheckResult, CompileResult } from '../results.ts';

/** UTF-8 cannot hold one, and JSON escapes it. */
const LONE_SURROGATE = /\p{Surrogate}/u;

export function resultText(result: CheckResult): string {
  const { code } = result as Partial<CompileResult>;
  if (typeof code === 'string' && !LONE_SURROGATE.test(code))
    return `${JSON.stringify({ ...result, code: code.length })}\n${code}`;
  return `${JSON.stringify(code instanceof Uint32Array ? { ...result, code: Array.from(code) } : result)}\n`;
}

function wholeCode(code: string, length: number): string {
  if (code.length !== length) throw new Error('the code is not whole');
  return code;
}

/** Throws if the text is no result. */
export function parseResult(text: string): CheckResult {
  const lineEnd = text.indexOf('\n');
  const result: unknown = JSON.parse(text.slice(0, lineEnd));
  if (!isRecord(result) || typeof result.ok !== 'boolean' || !Array.isArray(result.diagnostics))
    throw new Error('the text is no result');
  if (typeof result.code === 'number') result.code = wholeCode(text.slice(lineEnd + 1), result.code);
  else if (Array.isArray(result.code)) result.code = Uint32Array.from(result.code);
  else if ('bindings' in result && !result.ok) result.code = undefined;
  return result as unknown as CheckResult;
}
