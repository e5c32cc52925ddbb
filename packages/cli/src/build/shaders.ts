/** The shaders that a call names, outright or through a folder or a manifest, each with its settings. */
import { basename, extname, join, relative, sep } from 'node:path';
import { decodeSource } from '@wgslc/compiler';
import {
  CallError,
  CONFIG_NAME,
  canonicalPath,
  filesUnder,
  type InputFile,
  isScriptPath,
  isShaderPath,
  JsonFile,
  type Listed,
  listedShaders,
  type Manifest,
  overridden,
  readManifest,
  type Variant,
} from '@wgslc/node/project';
import type { CompileFlags } from '../flags.ts';
import { expandPath, isExistingFolder } from '../io/expand-path.ts';
import { STANDARD_INPUT } from '../io/read-input.ts';
import { ShaderSettings } from '../project-flags.ts';
import type { Shader } from './unit.ts';

export type Read = (path: string) => InputFile;

function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}

/** Whether a stage of the layout takes a module other than the first. A faulty layout is reported with the compile. */
function joinsModules(layout: InputFile): boolean {
  try {
    const stages = new JsonFile(layout).root.children ?? [];
    const pairs = stages.flatMap((stage) => stage.children?.[1]?.children ?? []);
    return pairs.some(({ children }) => children?.[0]?.value === 'module' && children[1]?.value > 0);
  } catch {
    return false;
  }
}

/** WGSL that an earlier run wrote to a folder inside the input folder is no input. */
function shadersUnder(folder: string, { output, target, templates }: CompileFlags): string[] {
  const found = templates ? filesUnder(folder, (path) => isShaderPath(path) || isScriptPath(path)) : [];
  const paths = found.length > 0 ? found : expandPath(folder);
  if (output === undefined || !target?.includes('wgsl')) return paths;
  const inside = relative(canonicalPath(folder), canonicalPath(output));
  if (inside === '' || inside.split(sep)[0] === '..') return paths;
  const inputs = paths.filter((path) => !path.startsWith(join(folder, inside, sep)));
  if (inputs.length === 0)
    throw new CallError('invalid-option', `every shader in \`${folder}\` lies in the output folder \`${output}\``);
  return inputs;
}

function shadersOfPaths(paths: readonly string[], flags: CompileFlags, settings: ShaderSettings, read: Read): Shader[] {
  const { layout, entry: entryPoint, constant: constants, target: targets = [] } = flags;
  const shaderOf = (sources: readonly string[], stem: string, isFound: boolean): Shader => ({
    ...overridden(settings.of(sources[0]), { layout, entryPoint, constants, targets, project: {} }),
    sources,
    stem,
    isFound,
    ...(isScriptPath(sources[0]) && flags.templates && { isScript: true, targets: [] }),
    manifests: [settings.configOf(sources[0]).manifest?.path ?? []].flat(),
  });
  const stemOf = (path: string): string => (path === STANDARD_INPUT ? 'stdin' : withoutExtension(basename(path)));
  if (paths.length > 1 && layout !== undefined && joinsModules(read(layout)))
    return [shaderOf(paths, stemOf(paths[0]), false)];
  const shaders = paths.flatMap((path) =>
    isExistingFolder(path)
      ? shadersUnder(path, flags)
          .filter((source) => !settings.configOf(source).isUnchecked)
          .map((source) => shaderOf([source], withoutExtension(relative(path, source)), true))
      : shaderOf([path], stemOf(path), false),
  );
  if (paths.length === 1) return shaders;
  return [
    ...new Map(shaders.map((shader) => [`${shader.stem}\0${canonicalPath(shader.sources[0])}`, shader])).values(),
  ];
}

function shadersOfListed(listed: Listed, manifest: Manifest, flags: CompileFlags, settings: ShaderSettings): Shader[] {
  const { entry, sources, stem, isFound } = listed;
  // A manifest of another name adds to what `wgslc.json` says of the project.
  const config = basename(manifest.path) === CONFIG_NAME ? null : settings.configOf(sources[0]);
  const defaults = { layout: flags.layout, entryPoint: flags.entry, project: config?.settings.project ?? {} };
  const ofFlags = { targets: flags.target, constants: flags.constant, project: settings.ofFlags };
  const manifests = [manifest.path, config?.manifest?.path ?? []].flat();
  const variants: readonly Variant[] = entry.variants ?? [{ name: '', settings: entry.settings }];
  return variants
    .filter(({ name }) => name === (flags.variant ?? name))
    .map(({ name, settings: own }) => ({
      ...overridden(overridden(defaults, own), ofFlags),
      sources,
      stem: name === '' ? stem : `${stem}.${name}`,
      variant: name,
      isFound,
      manifests,
    }));
}

function shadersOfManifest(manifest: Manifest, flags: CompileFlags, settings: ShaderSettings): Shader[] {
  const output = flags.output === undefined ? null : join(canonicalPath(flags.output), sep);
  const isEarlierOutput = ({ isFound, sources }: Listed): boolean =>
    isFound &&
    output !== null &&
    !join(canonicalPath(manifest.folder), sep).startsWith(output) &&
    canonicalPath(sources[0]).startsWith(output);
  const listed = listedShaders(manifest).filter((each) => !each.entry.isUnchecked && !isEarlierOutput(each));
  const shaders = listed.flatMap((each) => shadersOfListed(each, manifest, flags, settings));
  if (shaders.length > 0) return shaders;
  const lack =
    flags.variant === undefined ? 'shader to build outside the output folder' : `variant \`${flags.variant}\``;
  throw new CallError('invalid-option', `\`${manifest.path}\` has no ${lack}`);
}

export function namesStage({ bytes }: InputFile): boolean {
  return /@\s*(vertex|fragment|compute)\b/.test(decodeSource(bytes).text);
}

/** `a.wesl` and `a.wgsl` would have one output. That is no fault if it is one which neither writes. */
function withoutIdleTwins(shaders: readonly Shader[], read: Read): Shader[] {
  const paths = new Set(shaders.map(({ sources }) => sources[0]));
  const hasTwin = (path: string): boolean =>
    paths.has(path.replace(/\.w[eg]sl$/, path.endsWith('.wesl') ? '.wgsl' : '.wesl'));
  return shaders.map((shader) => {
    const [path] = shader.sources;
    return shader.isFound && /\.w[eg]sl$/.test(path) && hasTwin(path) && !namesStage(read(path))
      ? { ...shader, targets: [] }
      : shader;
  });
}

/** With no path and no manifest, the shaders are those that the `wgslc.json` of the current folder lists. */
export function shadersOfCall(
  paths: readonly string[],
  flags: CompileFlags,
  read: Read,
): { shaders: Shader[]; hasManifest: boolean } {
  const settings = new ShaderSettings(flags);
  let manifest = flags.manifest === undefined ? null : readManifest(read(flags.manifest), { needsShaders: true });
  if (manifest === null && paths.length === 0) {
    manifest = flags.config === false ? null : settings.configs.inFolder('.').manifest;
    if (!manifest?.entries.length)
      throw new CallError('invalid-option', 'no shader is named', '`wgslc --help` tells how to call it');
  }
  const listed = manifest === null ? [] : shadersOfManifest(manifest, flags, settings);
  return {
    shaders: withoutIdleTwins([...shadersOfPaths(paths, flags, settings, read), ...listed], read),
    hasManifest: manifest !== null,
  };
}
