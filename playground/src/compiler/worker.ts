/** The compiler and the language service, away from the page's thread. */
import { compile, type Diagnostic, format, type ReflectedEntryPoint, type ReflectedStruct, reflect } from 'wgslc';
import { type Analysis, analyze, completionsAt, hoverAt, inactiveSpans, type Span } from 'wgslc/language-service';
import { serve } from '../remote.ts';
import { isShaderName, textOf, type Work } from '../state/work.ts';
import { projectOf } from './project.ts';
import { compileOptions, type Output, translate } from './translate.ts';

export interface Report {
  readonly diagnostics: readonly Diagnostic[];
  /** In the open file. */
  readonly inactive: readonly Span[];
  /** `null` after an error. */
  readonly output: Output | null;
  readonly entryPoints: readonly Pick<ReflectedEntryPoint, 'name' | 'stage'>[];
  readonly structs: readonly ReflectedStruct[];
}

function analysisOf(work: Work): Analysis {
  const { source, options } = projectOf(work);
  const isIncluded =
    work.file !== options.path &&
    new RegExp(`^\\s*#\\s*(?:include|import).*${work.file.split('.')[0]}`, 'm').test(source);
  const text = isShaderName(work.file) ? (textOf(work, work.file) ?? '') : '';
  return analyze(text, { ...options, path: work.file, includedBy: isIncluded ? options.path : undefined });
}

function report(work: Work): Report {
  const project = projectOf(work);
  const { entryPoints, structs } = reflect(project.source, project.options);
  const { output, diagnostics } = translate(
    work,
    project,
    entryPoints.map(({ name }) => name),
  );
  // Linking checks only what the shader uses of another file.
  const isModule = work.file !== project.options.path;
  const open = isModule || /[@#]\s*(?:el)?if/.test(project.source) ? analysisOf(work) : null;
  const all = [...project.faults, ...diagnostics, ...(isModule ? (open?.diagnostics ?? []) : [])];
  return {
    diagnostics: [...new Map(all.map((each) => [`${each.path}:${each.offset}:${each.message}`, each])).values()],
    inactive: open === null ? [] : inactiveSpans(open),
    output,
    entryPoints: entryPoints.map(({ name, stage }) => ({ name, stage })),
    structs,
  };
}

const functions = {
  report,
  hover: (work: Work, offset: number) => hoverAt(analysisOf(work), offset),
  complete: (work: Work, offset: number) => completionsAt(analysisOf(work), offset),
  format: (text: string) => format(text),
  /** The module as a driver takes it, without what the page adds to link its lines. */
  binary(work: Work) {
    const project = projectOf(work);
    return compile(
      project.source,
      compileOptions(
        work,
        project,
        [work.entry].filter((name) => name !== ''),
      ),
    ).code;
  },
};

export type CompilerApi = typeof functions;

serve(functions);
