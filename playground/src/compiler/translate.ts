import { type CompiledBinding, type CompileOptions, type CompileSuccess, compile, type Diagnostic } from 'wgslc';
import { disassemble } from 'wgslc/spirv-text';
import { TARGETS, targetOf } from '../state/targets.ts';
import { GUARDS, type Work } from '../state/work.ts';
import { joined, type LinkedText, withoutDebugLines, withSourceMap } from './links.ts';
import type { Project } from './project.ts';

export interface Output extends LinkedText {
  readonly passes: readonly string[];
  readonly bindings: readonly CompiledBinding[];
}

function versionOptions(target: string, version: string | undefined): object {
  if (target === 'hlsl') return { hlsl: { shaderModel: version === '6' ? undefined : version } };
  if (target === 'glsl') return { glsl: { version } };
  return target === 'spirv' ? { spirv: { version } } : {};
}

export function compileOptions(
  work: Work,
  { options, layout }: Project,
  entryPoints: readonly string[],
): CompileOptions {
  const target = targetOf(work.target);
  const { versions } = TARGETS[target];
  return {
    ...options,
    ...layout,
    ...versionOptions(target, versions.includes(work.version) ? work.version : versions[0]),
    ...(target === 'minified' ? { target: 'wgsl', minify: true } : { target: target as CompileOptions['target'] }),
    entryPoint: entryPoints.includes(work.entry) ? work.entry : undefined,
    guards: Object.fromEntries(GUARDS.map((guard) => [guard, !work.unguarded.split(',').includes(guard)])),
  };
}

function shown({ code, sourceMap, entryPoints }: CompileSuccess): LinkedText {
  if (typeof code !== 'string') return withoutDebugLines(disassemble(code));
  if (entryPoints.length < 2 || entryPoints[0].code === undefined) return withSourceMap(code, sourceMap);
  // In GLSL, each entry point is a file of its own.
  const heading = (name: string, index: number): LinkedText => ({
    text: `${index > 0 ? '\n' : ''}// ---- ${name} ----\n`,
    links: [],
  });
  return joined(
    entryPoints.flatMap((entry, index) => [
      heading(entry.name, index),
      withSourceMap(entry.code ?? '', entry.sourceMap),
    ]),
  );
}

export function translate(
  work: Work,
  project: Project,
  entryPoints: readonly string[],
): { output: Output | null; diagnostics: Diagnostic[] } {
  const options = compileOptions(work, project, entryPoints);
  const dumps = new Map<string, string>();
  const result = compile(project.source, {
    ...options,
    sourceMap: true,
    spirv: { ...options.spirv, debugNames: true, debugLines: true },
    // Printing the IR after every pass takes longer than the compile, so it waits until someone looks.
    dumpIR:
      work.pass === ''
        ? undefined
        : (pass, text) => dumps.set(dumps.has(pass) ? `${pass} (${dumps.size + 1})` : pass, text),
  });
  const { diagnostics, bindings } = result;
  if (!result.ok) return { output: null, diagnostics };
  const [first] = dumps.values();
  const text = first === undefined ? shown(result) : { text: dumps.get(work.pass) ?? first, links: [] };
  return { output: { ...text, passes: [...dumps.keys()], bindings }, diagnostics };
}
