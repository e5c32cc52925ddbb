/** From an import to its module, whichever bundler asks. */
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { diskFiles, readRequest } from '@wgslc/node/project';
import { type PluginOptions, type Settings, settingsOf } from './options.ts';
import { type Problem, ShaderLoad } from './shader-load.ts';
import { TypeFiles } from './type-files.ts';

export interface ShaderImport {
  readonly path: string;
  /** As the importer wrote it, without the `?`. */
  readonly query: string;
  /** What the bundler has of the file so far, or `null` if it leaves the reading to us. */
  readonly incoming: string | null;
}

export interface LoadedShader extends Pick<ShaderLoad, 'errors' | 'warnings' | 'found' | 'absent'> {
  /** `null` if there are errors. */
  readonly code: string | null;
}

/** The built helpers lie beside the built plugin. */
export function runtimeFrom(shaderPath: string): string {
  const runtime = fileURLToPath(new URL('./shader-runtime.js', import.meta.url));
  const path = relative(dirname(shaderPath), runtime).replaceAll(sep, '/');
  return isAbsolute(path) || path.startsWith('../') ? path : `./${path}`;
}

/** A bundler takes one error from a hook. It gets the place of the first. */
export function joined(errors: readonly Problem[]): Problem {
  return { message: errors.map(({ message }) => message).join('\n\n'), loc: errors[0].loc };
}

export class Loader {
  readonly settings: Settings;
  private readonly disk = diskFiles();
  private readonly typeFiles: TypeFiles;

  constructor(options: PluginOptions | undefined) {
    this.settings = settingsOf(options);
    const typesFor = (path: string, query: string): string | null =>
      new ShaderLoad(readRequest(path, query), this.settings, this.disk, null).generated?.declarations() ?? null;
    this.typeFiles = new TypeFiles(this.settings.types, typesFor);
  }

  load({ path, query, incoming }: ShaderImport, runtime: string): LoadedShader {
    const request = readRequest(path, query);
    const { generated, errors, warnings, found, absent } = new ShaderLoad(request, this.settings, this.disk, incoming);
    if (generated !== null && this.settings.types !== false) {
      const messages = this.typeFiles.update(path, request.hasQuery ? query : '', generated.declarations());
      warnings.push(...messages.map((message) => ({ message })));
    }
    return { code: generated?.code(runtime) ?? null, errors, warnings, found, absent };
  }
}
