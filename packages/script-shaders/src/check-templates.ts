import { type CheckOptions, check } from '@wgslc/compiler';
import {
  type Diagnostic,
  type DiagnosticCode,
  type DiagnosticNote,
  type Note,
  Reporter,
  type Span,
} from '@wgslc/source';
import { Excuses } from './excuses.ts';
import { DIRECTIVE_HOLE, type TemplateShader } from './template-shader.ts';

const STARTS_DECLARATION =
  /^\s*(?:(?:\/\/.*|\/\*[\s\S]*?\*\/|#.*)\s*)*(?:@|(?:fn|struct|alias|override|enable)\s|var\s*<|const\s[\s\S]*\bfn\s)/;

function unexcused(shader: TemplateShader, options: CheckOptions, assumption: boolean): Diagnostic[] {
  const defines = { ...options.defines, [DIRECTIVE_HOLE]: assumption };
  const { path } = shader.source;
  const { diagnostics } = check(shader.source.text, { ...options, path, defines });
  const excuses =
    diagnostics.length > 0
      ? new Excuses(
          shader,
          diagnostics.filter((each) => each.path === path),
        )
      : null;
  return diagnostics.filter(
    (each) => each.code !== 'too-many-diagnostics' && (each.path !== path || !excuses?.excuses(each)),
  );
}

/** With unknown conditions, all are taken as true and then as false. An error counts if it comes both ways. */
function faultsOf(shader: TemplateShader, options: CheckOptions): Diagnostic[] {
  // A snippet of statements, members or cases says nothing by itself.
  if (!shader.hasEntryPoint && !STARTS_DECLARATION.test(shader.source.text)) return [];
  const found = unexcused(shader, options, true);
  if (found.length === 0 || !shader.holes.some(({ kind }) => kind === 'directive')) return found;
  const otherwise = unexcused(shader, options, false);
  return found.filter((fault) => otherwise.some(({ offset, code }) => offset === fault.offset && code === fault.code));
}

/** The diagnostic at its place in the script. */
function relocated({ source }: TemplateShader, diagnostic: Diagnostic): Diagnostic {
  if (diagnostic.path !== source.path || diagnostic.line === 0) return diagnostic;
  const spanOf = ({ offset = 0, length = 0 }: Partial<DiagnosticNote>): Span => ({
    start: offset,
    end: offset + length,
  });
  const notes = diagnostic.notes.map((note): Note => {
    const fix = diagnostic.fixes?.find(({ title }) => title === note.message);
    const at = note.line && note.path === source.path ? spanOf(note) : null;
    return {
      message: note.message,
      at,
      fix: fix && diagnostic.code !== 'missing-enable' ? { at: spanOf(fix), text: fix.text } : undefined,
    };
  });
  const reporter = new Reporter(source);
  reporter.report(
    diagnostic.severity,
    diagnostic.code as DiagnosticCode,
    spanOf(diagnostic),
    diagnostic.message,
    notes,
  );
  return reporter.diagnostics[0];
}

/** A snippet that several of the shaders hold has its faults told once. */
export function checkTemplates(shaders: readonly TemplateShader[], options: CheckOptions): Diagnostic[] {
  const found = shaders.flatMap((shader) => faultsOf(shader, options).map((fault) => relocated(shader, fault)));
  return [...new Map(found.map((each) => [`${each.path}:${each.offset}:${each.message}`, each])).values()];
}
