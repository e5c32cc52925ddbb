/** Finds the package that a name means: from the options, from `wesl.toml`, or in `node_modules`. */
import { didYouMean, type FileSpan, type Note, type SourceFile } from '@wgslc/source';
import { baseName, folderOf, join, normalize, within, withoutExtension } from '../files/paths.ts';
import type { LinkContext } from '../project.ts';
import { npmPackage } from './npm-package.ts';
import { folderPackage, type Package } from './package.ts';
import { readWeslToml, type WeslToml } from './wesl-toml.ts';

/** Where a module stands. */
export interface Address {
  readonly package: Package;
  readonly segments: readonly string[];
}

/** The shader's own package, and where its `super` leads. They differ if the shader lies outside the root. */
export interface Home {
  readonly package: Package;
  readonly address: Address;
}

/** A shader spells `@my-scope/my-lib` as `my_scope__my_lib`. */
function shaderNameOf(published: string): string {
  return published.replace('@', '').replace('/', '__').replaceAll('-', '_');
}

function publishedNamesOf(name: string): string[] {
  const spellings = (part: string): string[] => [...new Set([part, part.replaceAll('_', '-')])];
  const [, scope, rest] = /^(.+?)__(.+)$/.exec(name) ?? [];
  const scoped = scope ? spellings(scope).flatMap((each) => spellings(rest).map((last) => `@${each}/${last}`)) : [];
  return [...scoped, ...spellings(name)];
}

export class PackageFinder {
  private readonly context: LinkContext;
  private readonly shader: SourceFile;
  private readonly byRoot = new Map<string, Package>();
  private readonly manifests = new Map<SourceFile, WeslToml>();
  private knownHome: Home | null = null;

  constructor(context: LinkContext, shader: SourceFile) {
    this.context = context;
    this.shader = shader;
  }

  get home(): Home {
    this.knownHome ??= this.findHome();
    return this.knownHome;
  }

  /** The packages that the options and the shader's `wesl.toml` name. */
  get knownNames(): string[] {
    return [
      ...Object.keys(this.context.project.packages ?? {}),
      ...(this.home.package.manifest?.dependencies?.keys() ?? []),
    ];
  }

  pathTo(file: string): string | null {
    const at = { file: this.shader, start: 0, end: 0 };
    const own = this.home.package;
    const paths = ['package', ...this.knownNames].flatMap((name) => {
      const found = name === 'package' ? own : this.find(name, own, at);
      const inside = Array.isArray(found) ? null : within(folderOf(found.pathsOf([])[0]), normalize(file));
      return inside === null
        ? []
        : [
            [
              name,
              ...withoutExtension(inside)
                .split('/')
                .filter((part) => part !== 'package'),
            ],
          ];
    });
    const [shortest] = paths.sort((first, second) => first.length - second.length);
    return shortest?.every((part) => /^[_a-z]\w*$/i.test(part)) ? shortest.join('::') : null;
  }

  /** The package, or notes that say why there is none. */
  find(name: string, user: Package, at: FileSpan): Package | Note[] {
    const { packages = {} } = this.context.project;
    if (Object.hasOwn(packages, name)) return this.inFolder(name, normalize(packages[name]), at);
    if (name === user.name) return user;
    const { manifest } = user;
    const dependency = manifest?.dependencies?.get(name);
    if (dependency !== undefined && 'path' in dependency) return this.inFolder(name, dependency.path, at);

    const known = [
      ...Object.keys(packages),
      ...(manifest?.dependencies?.keys() ?? []),
      'package',
      'super',
      'constants',
    ];
    const advice = { message: `to say where it is, give \`--package ${name}=FOLDER\` or the option \`packages\`` };
    if (manifest?.dependencies && dependency === undefined)
      return [{ message: `\`${manifest.file.path}\` does not list it` }, ...didYouMean(name, known), advice];
    if (manifest?.usesCargo) return [{ message: "wgslc does not look among Cargo's crates" }, advice];
    const found = this.installed(name, dependency?.package ?? name, user, at);
    if (!Array.isArray(found)) return found;
    const isModule = user.namesUnder([]).includes(name);
    return [
      ...found,
      ...(isModule ? [{ message: `did you mean \`package::${name}\`?` }] : didYouMean(name, known)),
      advice,
    ];
  }

  private installed(name: string, published: string, user: Package, at: FileSpan): Package | Note[] {
    const { files } = this.context;
    const stores = Array.from(files.ancestors(user.folder), (folder) => join(folder, 'node_modules'));
    const tried: string[] = [];
    const search = (namesIn: (store: string) => string[]): Package | null => {
      for (const folder of stores.flatMap((store) => namesIn(store).map((each) => join(store, each)))) {
        if (files.open(join(folder, 'package.json'), at) !== null) return this.inFolder(name, folder, at);
        tried.push(folder);
      }
      return null;
    };
    const listed = (store: string): string[] =>
      files
        .list(store)
        .flatMap((each) => (each[0] === '@' ? files.list(join(store, each)).map((last) => `${each}/${last}`) : each));
    // A name that mixes `-` and `_` can only be found by looking at what is there.
    const found =
      search(() => (published === name ? publishedNamesOf(name) : [published])) ??
      search((store) => listed(store).filter((each) => shaderNameOf(each) === published));
    return found ?? [files.triedNote(tried), ...didYouMean(name, stores.flatMap(listed).map(shaderNameOf))];
  }

  private inFolder(name: string, folder: string, at: FileSpan): Package {
    const { files } = this.context;
    const manifest = this.manifestIn(folder, at);
    const root = manifest?.root ?? folder;
    return this.at(root, () => {
      const loose = folderPackage(files, name, root, manifest);
      const description = files.open(join(folder, 'package.json'), at);
      return description === null ? loose : npmPackage(this.context, folder, description, loose);
    });
  }

  /** One folder is one package, by whatever names it is reached. */
  private at(root: string, make: () => Package): Package {
    const identity = this.context.files.identityOf(root);
    const found = this.byRoot.get(identity) ?? make();
    this.byRoot.set(identity, found);
    return found;
  }

  private manifestIn(folder: string, at: FileSpan | null): WeslToml | null {
    const file = this.context.files.open(join(folder, 'wesl.toml'), at);
    if (file === null) return null;
    const manifest = this.manifests.get(file) ?? readWeslToml(file, folder, this.context.reporter);
    this.manifests.set(file, manifest);
    return manifest;
  }

  private findHome(): Home {
    const { files, project } = this.context;
    const folder = files.folderOf(this.shader);
    const givenRoot = project.root === undefined ? undefined : normalize(project.root);
    let manifest: WeslToml | null = null;
    for (const each of files.ancestors(givenRoot ?? folder)) {
      manifest = this.manifestIn(each, null);
      if (manifest !== null) break;
    }
    const root = givenRoot ?? manifest?.root ?? folder;
    const own = this.at(root, () => folderPackage(files, 'package', root, manifest));
    const path = normalize(this.shader.path ?? 'main');
    const inside = within(root, path) ?? within(files.identityOf(root), files.identityOf(path));
    if (inside === null) {
      const neighbours = folderPackage(files, 'package', folder, manifest);
      return { package: own, address: { package: neighbours, segments: [withoutExtension(baseName(path))] } };
    }
    const stem = withoutExtension(inside);
    return { package: own, address: { package: own, segments: stem === 'package' ? [] : stem.split('/') } };
  }
}
