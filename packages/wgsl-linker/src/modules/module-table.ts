/** Finds and loads the modules that paths name. */
import { didYouMean, type FileSpan, type Note, type Notes, SourceFile, type Step } from '@wgslc/source';
import type { ast } from '@wgslc/wgsl-parser';
import { preprocess } from '../directives/preprocess.ts';
import type { Package } from '../packages/package.ts';
import { type Address, PackageFinder } from '../packages/package-finder.ts';
import type { LinkContext } from '../project.ts';
import { spelled } from './imports.ts';
import { Module } from './module.ts';

/** Why a path leads nowhere. It is reported only if the path is used. */
export class Miss {
  constructor(
    readonly code: 'missing-module' | 'unknown-name' | 'not-visible' | 'import-conflict',
    readonly at: FileSpan,
    readonly message: string,
    readonly notes: Notes = [],
  ) {}
}

export class ModuleTable {
  /** In the order of their offsets. */
  readonly all: Module[] = [];
  readonly root: Module;
  /** A directive failed, so some module's text is not what its author meant. */
  hasBrokenText = false;
  private readonly context: LinkContext;
  private readonly packages: PackageFinder;
  private readonly byFile = new Map<SourceFile, Module>();
  private readonly constants = new Map<string, Module>();
  private end = 0;

  constructor(context: LinkContext, shader: SourceFile) {
    this.context = context;
    this.packages = new PackageFinder(context, shader);
    this.root = this.load(shader, null, null);
  }

  /** The package that `package::` means in the module. */
  packageOf(module: Module): Package {
    const { home } = this.packages;
    const own = module.address?.package;
    return own === undefined || own === home.address.package ? home.package : own;
  }

  isInLibrary(module: Module): boolean {
    return module !== this.root && this.packageOf(module) !== this.packages.home.package;
  }

  /** `constants::NAME` names a define, unless the project has a package of that name. */
  namesDefines(path: readonly ast.Name[]): boolean {
    const { packages = {} } = this.context.project;
    return path.length === 1 && path[0].text === 'constants' && !Object.hasOwn(packages, 'constants');
  }

  /** A module that declares the define as a constant. */
  ofDefine(user: Module, name: ast.Name): Module | Miss {
    const { defines } = this.context;
    const at = user.place(name);
    const value = defines.textOf(name.text);
    if (value === undefined) {
      const advice = { message: `give it a value with \`-D ${name.text}=…\`, or in the option \`defines\`` };
      const notes = (): Note[] => [...didYouMean(name.text, defines.names), advice];
      return new Miss('unknown-name', at, `the define \`${name.text}\` is not set`, notes);
    }
    let module = this.constants.get(name.text);
    if (module === undefined) {
      const file = new SourceFile(`const ${name.text} = ${value};`, `constants::${name.text}`);
      const trail = { message: 'the define is used here', at, outer: at.trail ?? null };
      module = this.add(file, file, trail, null);
      this.constants.set(name.text, module);
    }
    return module;
  }

  /** The module at a path that `user` wrote. `at` is the path. */
  find(user: Module, path: readonly ast.Name[], at: FileSpan): Module | Miss {
    const address = this.addressOf(user, path, at);
    if (address instanceof Miss) return address;
    const file = address.package.open(address.segments, at);
    if (file === null) return this.missing(user, path, address, at);
    const trail = { message: `\`${file.path}\` is imported here`, at, outer: at.trail ?? null };
    return this.byFile.get(file) ?? this.load(file, trail, address);
  }

  /** The packages, or the modules and folders under a path, that a path can go on with. */
  namesAfter(user: Module, path: readonly ast.Name[]): string[] {
    if (path.length === 0) return ['package', 'super', ...this.packages.knownNames];
    if (this.namesDefines(path)) return this.context.defines.names;
    const address = this.addressOf(user, path, user.place({ start: 0, end: 0 }));
    const names = address instanceof Miss ? [] : address.package.namesUnder(address.segments);
    return [...new Set(names)].filter(
      (name) => /^[_a-z]\w*$/i.test(name) && name !== 'package' && name !== 'node_modules',
    );
  }

  private addressOf(user: Module, path: readonly ast.Name[], at: FileSpan): Address | Miss {
    const [first, ...rest] = path.map(({ text }) => text);
    if (first === 'package') return { package: this.packageOf(user), segments: rest };
    if (first === 'super') {
      const own = user.address ?? this.packages.home.address;
      const steps = path.filter(({ text }) => text === 'super').length;
      if (steps > own.segments.length) {
        const note = {
          message: 'the root is the folder that `--root` or `wesl.toml` names, or else that of the shader',
        };
        return new Miss('missing-module', user.place(path[steps - 1]), '`super` leads out of the package', [note]);
      }
      return { package: own.package, segments: [...own.segments.slice(0, -steps), ...rest.slice(steps - 1)] };
    }
    const found = this.packages.find(first, this.packageOf(user), at);
    if (!Array.isArray(found)) return { package: found, segments: rest };
    return new Miss('missing-module', user.place(path[0]), `cannot find the package \`${first}\``, found);
  }

  private missing(user: Module, path: readonly ast.Name[], address: Address, at: FileSpan): Miss {
    return new Miss('missing-module', at, `cannot find the module \`${spelled(path)}\``, () =>
      this.searchNotes(user, path, address),
    );
  }

  private searchNotes(user: Module, path: readonly ast.Name[], { package: owner, segments }: Address): Note[] {
    const notes = [this.context.files.triedNote(owner.pathsOf(segments))];
    const wrong = segments.findIndex((segment, index) => !owner.namesUnder(segments.slice(0, index)).includes(segment));
    const written = path[path.length - segments.length + wrong];
    if (wrong >= 0 && written?.text === segments[wrong]) {
      const isExact = written.end - written.start === written.text.length;
      const fixAt = isExact ? user.place(written) : undefined;
      notes.push(...didYouMean(written.text, owner.namesUnder(segments.slice(0, wrong)), fixAt));
    }
    const { manifest } = owner;
    if (manifest?.namesRoot === false && this.context.project.root === undefined && owner.namesUnder([]).length === 0)
      notes.push({ message: `\`${manifest.file.path}\` names no \`root\`, so it is the folder \`shaders\`` });
    return notes;
  }

  private load(file: SourceFile, trail: Step | null, address: Address | null): Module {
    const { reporter, project } = this.context;
    const errorsBefore = reporter.errorCount;
    const source = preprocess(this.context, file, trail === null ? project.prelude : []);
    const isBroken = reporter.errorCount > errorsBefore;
    this.hasBrokenText ||= isBroken;
    const module = this.add(file, isBroken ? new SourceFile('', file.path) : source, trail, address);
    this.byFile.set(file, module);
    return module;
  }

  private add(file: SourceFile, source: SourceFile, trail: Step | null, address: Address | null): Module {
    if (trail !== null) this.context.budget.spend(0, source.text.length, () => trail.at);
    const module = new Module(this.context, { file, source, trail, base: this.end }, address);
    this.context.budget.spendTokens(module.unit.tokenCount ?? 0, trail?.at ?? null);
    this.end += source.text.length + 1;
    this.all.push(module);
    return module;
  }
}
