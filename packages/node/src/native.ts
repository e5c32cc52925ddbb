/** Sends compiled code through the platform's own compiler, and tells its errors at the WGSL that they came from. */
import type { CompileSuccess, Diagnostic, SourceMap } from '@wgslc/compiler';
import type { NativeArtifact, NativeCompiler, NativeMessage, NativeStatus } from '@wgslc/platform';

export interface NativeCompileResult {
  ok: boolean;
  status: NativeStatus;
  diagnostics: Diagnostic[];
  artifacts: readonly NativeArtifact[];
}

type SourcePosition = Pick<Diagnostic, 'line' | 'column' | 'offset' | 'length' | 'path'>;

const NOWHERE: SourcePosition = { line: 0, column: 0, offset: 0, length: 0 };
const LINES = /[^\n\v\f\r\u0085\u2028\u2029]*(?:\r\n|[\s\S]|$)/g;

/** From a column to the end of its line. */
function restOfLine(text: string, path: string, line: number, column: number): SourcePosition {
  const match = [...text.matchAll(LINES)][line - 1];
  if (match === undefined) return NOWHERE;
  return { line, column: column + 1, offset: match.index + column, length: match[0].trimEnd().length - column, path };
}

async function locateAll(messages: readonly NativeMessage[], map: SourceMap | undefined): Promise<SourcePosition[]> {
  if (map === undefined || messages.every(({ line }) => line === undefined)) return messages.map(() => NOWHERE);
  const { SourceMapConsumer } = await import('source-map');
  return SourceMapConsumer.with(JSON.stringify(map), null, (consumer) => {
    const textOf = (source: string): string => consumer.sourceContentFor(source, true) ?? '';
    return messages.map(({ line, path }) => {
      if (line === undefined) return NOWHERE;
      // After a `#line` directive the compiler names the WGSL itself.
      if (path !== undefined) return restOfLine(textOf(path), path, line, 0);
      const original = consumer.originalPositionFor({ line, column: Number.MAX_SAFE_INTEGER });
      if (original.source === null) return NOWHERE;
      const given = map.sources[consumer.sources.indexOf(original.source)];
      return restOfLine(textOf(original.source), given, original.line ?? 0, original.column ?? 0);
    });
  });
}

function refusal(message: string): NativeCompileResult {
  const diagnostic: Diagnostic = { severity: 'error', code: 'invalid-option', message, ...NOWHERE, notes: [] };
  return { ok: false, status: 'unavailable', diagnostics: [diagnostic], artifacts: [] };
}

/** Compile with `sourceMap: true` to have errors point at the WGSL. */
export async function compileNative(compiled: CompileSuccess, compiler: NativeCompiler): Promise<NativeCompileResult> {
  if (compiled?.code === undefined) return refusal('compileNative takes the result of a compile that succeeded');
  if (typeof compiler?.compile !== 'function')
    return refusal('compileNative needs a compiler as its second argument, such as `createMetalCompiler()`');
  const { ok, status, messages, artifacts } = await compiler.compile(compiled);
  const places = await locateAll(messages, compiled.sourceMap);
  const code = status === 'unavailable' ? 'native-compiler-missing' : 'native-compiler';
  const diagnostics = messages.map(({ severity, message, line, path }, index): Diagnostic => {
    const notes =
      line === undefined || path !== undefined ? [] : [{ message: `this is at line ${line} of the generated code` }];
    return {
      severity: severity === 'note' ? 'info' : severity,
      code,
      message: `${compiler.name}: ${message}`,
      ...places[index],
      notes,
    };
  });
  return { ok, status, diagnostics, artifacts };
}
