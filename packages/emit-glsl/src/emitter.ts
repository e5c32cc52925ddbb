import { CodeWriter } from '@wgslc/c-printer';
import { runPasses } from '@wgslc/lowering';
import {
  type BindingPoint,
  type CompiledBinding,
  type CompiledEntryPoint,
  checkWgpuFeatures,
  describeBinding,
  describeEntryPoint,
  type EmitContext,
  type Emitted,
  type Emitter,
  globalsByFunction,
  type Program,
  type ProgramEntry,
  relinkFunctions,
  resourceKind,
  spanIn,
  U32,
  type Variable,
} from '@wgslc/wgsl-ir';
import { BlockLayouts } from './block-layout.ts';
import { glslPasses } from './lower/passes.ts';
import { GlslWordAccess } from './lower/word-buffers.ts';
import { type PrintedShader, printShader } from './print/program.ts';
import { type PlacedResource, placeResources, resourcesOf } from './resources.ts';
import { type GlslVersion, Language } from './versions.ts';

/** The part of a program that one entry point reaches. */
function narrowed(program: Program, entry: ProgramEntry): Program {
  if (program.entryPoints.length === 1) return program;
  const part = { ...program, entryPoints: [entry] };
  relinkFunctions(part);
  return part;
}

/** Returns `false` after reporting two resources in one slot. */
function checkSlots(entry: ProgramEntry, resources: readonly PlacedResource[], context: EmitContext): boolean {
  const holders = new Map<string, string>();
  for (const { variable, sampler, list, slot } of resources) {
    const name = `\`${variable.name}\`${sampler === null ? '' : ` with \`${sampler.name}\``}`;
    const place = `${list} ${slot}`;
    if (holders.has(place)) {
      const message = `${holders.get(place)} and ${name} would both be in ${place} of \`${entry.name}\``;
      context.error('slot-conflict', spanIn(entry.function, variable), message);
      return false;
    }
    holders.set(place, name);
  }
  return true;
}

/** OpenGL takes a flat value from the last vertex of a primitive, and OpenGL ES has no switch for that. */
function warnOfFirstVertex({ stage, inputs, function: fn }: ProgramEntry, context: EmitContext): void {
  const input = stage === 'fragment' && inputs.find(({ io }) => io.interpolation?.sampling === 'first');
  if (!input) return;
  const message = `OpenGL ES takes the flat value \`${input.name}\` from a primitive's last vertex, and WebGPU from its first`;
  context.warn('unsupported-on-target', spanIn(fn, input), message, [
    { message: 'write `@interpolate(flat, either)` if all its vertices have the same value' },
  ]);
}

function describeEntry(entry: ProgramEntry, shader: PrintedShader): CompiledEntryPoint {
  const described = describeEntryPoint(entry, 'main');
  const { hostValues, extensions, resourceNames, writer } = shader;
  for (const [{ variable, slot }, nativeName] of resourceNames)
    if (variable.space === 'immediate') described.immediates = { space: 0, slot, nativeName };
  if (hostValues.length > 0) described.hostValues = { size: hostValues.length * U32.size, values: hostValues };
  if (extensions.length > 0) described.extensions = extensions;
  described.code = writer.text;
  return described;
}

function describeResources(entry: ProgramEntry, shader: PrintedShader, words: GlslWordAccess): CompiledBinding[] {
  const rows: CompiledBinding[] = [];
  for (const [{ variable, sampler, slot }, nativeName] of shader.resourceNames) {
    if (variable.binding === null) continue;
    const row = describeBinding(words.declarationOf(variable), entry, { space: 0, slot });
    row.nativeName = nativeName;
    if (sampler !== null)
      row.sampler = { name: sampler.name, ...(sampler.binding as BindingPoint), kind: resourceKind(sampler) };
    rows.push(row);
  }
  return rows;
}

function emit(program: Program, context: EmitContext, version: GlslVersion): Emitted | null {
  const { options } = context;
  if (!checkWgpuFeatures(program, context, "wgslc's GLSL")) return null;
  const layouts = new BlockLayouts();
  const words = new GlslWordAccess((variable) => layouts.needsWords(variable));
  if (!runPasses(glslPasses(version, words), program, context)) return null;

  const globalsOf = globalsByFunction(program);
  const stages = program.entryPoints.map((entry) => {
    const part = narrowed(program, entry);
    const globals = globalsOf.get(entry.function) as readonly Variable[];
    return { entry, part, globals, resources: resourcesOf(globals, part.functions) };
  });
  const ofFragments = stages.filter(({ entry }) => entry.stage === 'fragment').map(({ resources }) => resources);

  const all = new CodeWriter(options);
  const entryPoints: CompiledEntryPoint[] = [];
  const bindings: CompiledBinding[] = [];
  const writers: CodeWriter[] = [];
  for (const { entry, part, globals, resources: unplaced } of stages) {
    const language = new Language(version);
    const resources = placeResources(unplaced, entry, ofFragments, options);
    if (!checkSlots(entry, resources, context)) return null;
    const shader = printShader(part, { language, globals, resources, layouts }, context);
    if (shader === null) return null;
    if (language.isEs) warnOfFirstVertex(entry, context);
    entryPoints.push(describeEntry(entry, shader));
    bindings.push(...describeResources(entry, shader, words));
    if (writers.length > 0) all.line('');
    all.append(shader.writer);
    writers.push(shader.writer);
  }
  const entryMappings = writers.map(({ mappings }) => mappings);
  return { code: all.text, mappings: all.mappings, entryPoints, bindings, entryMappings };
}

export function createGlslEmitter({ version = '310 es' }: { readonly version?: GlslVersion } = {}): Emitter {
  return { name: 'glsl', emit: (program, context) => emit(program, context, version) };
}
