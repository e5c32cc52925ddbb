/** WESL's rules for a module as a whole. They are checked for each module that the shader uses. */
import { type DiagnosticCode, didYouMean, type FileSpan, type Note, type Severity, type Span } from '@wgslc/source';
import type { LinkContext } from '../project.ts';
import { hostRole } from './host-role.ts';
import { type Binding, spelled } from './imports.ts';
import type { Item, Module } from './module.ts';
import { Miss, type ModuleTable } from './module-table.ts';
import { declaredHere, type Resolver } from './resolver.ts';

const DEFAULT_SEVERITIES = {
  unsupported_wildcard: 'error',
  cross_package_wildcard: 'error',
  wildcard_shadow: 'warning',
  builtin_shadow: 'warning',
} as const;
const SEVERITIES: readonly string[] = ['error', 'warning', 'info', 'off'];
const WIDTHS = { private: 0, package: 1, public: 2 } as const;

export class ModuleRules {
  private readonly reported = new Set<string>();

  constructor(
    private readonly context: LinkContext,
    private readonly modules: ModuleTable,
    private readonly resolver: Resolver,
  ) {}

  /** One mistake is one error, however often the path is used. */
  report({ code, at, message, notes }: Miss): void {
    const key = `${at.file.path}\n${message}`;
    if (!this.reported.has(key)) this.context.reporter.error(code, at, message, notes);
    this.reported.add(key);
  }

  checkModule(module: Module): void {
    if (module.unit.wesl === undefined) return;
    for (const { name } of module.attributes) {
      if (name.text === 'wildcardable' || name.text === '') continue;
      const at = module.place(name);
      const notes = didYouMean(name.text, ['wildcardable'], at);
      this.context.reporter.report('warning', 'unknown-attribute', at, `unknown attribute \`@!${name.text}\``, notes);
    }
    for (const [name, bindings] of module.imports) this.checkConflicts(module, name, bindings);
    for (const wildcard of module.wildcards) this.checkWildcard(module, wildcard);
    if (!this.modules.isInLibrary(module)) this.checkShadows(module);
  }

  checkItem(item: Item): void {
    const { module, visibility, declarations } = item;
    const role = visibility === 'private' ? hostRole(declarations[0]) : null;
    if (role === 'entry point' || role === 'resource')
      this.error('not-visible', item, `the host must see this ${role}, so it cannot be \`private\``);
    const target = declarations[0].kind === 'alias' && module.unit.wesl !== undefined ? this.aliased(item) : item;
    if (target.declarations[0].kind === 'struct' && WIDTHS[visibility] > WIDTHS[target.visibility]) {
      const isLegacy = target.visibility === 'package' && !target.module.statesWhatIsPublic;
      const message = `this alias is more visible than the structure \`${target.name}\``;
      if (!isLegacy) this.error('not-visible', item, message, [declaredHere(target)]);
    }
  }

  /** The last declaration in a chain of aliases. */
  private aliased(alias: Item): Item {
    const chain = new Set([alias]);
    for (const { module, declarations } of chain) {
      const [declaration] = declarations;
      if (declaration.kind !== 'alias' || declaration.type.kind !== 'identifier') break;
      const next = this.resolver.resolve(module, declaration.type);
      if (next && !(next instanceof Miss) && chain.size < 100) chain.add(next);
    }
    return [...chain][chain.size - 1];
  }

  private checkConflicts(module: Module, name: string, bindings: readonly Binding[]): void {
    const { resolver } = this;
    const own = module.items.get(name);
    if (own === undefined && bindings.length === 1) return;
    const ofModules = bindings.filter((binding) => resolver.namesOnlyModule(module, binding));
    const ofItems = bindings.filter((binding) => !ofModules.includes(binding));
    for (const [first, ...others] of [ofModules, ofItems]) {
      const isSame = (other: Binding): boolean =>
        spelled(other.path) === spelled(first.path) ||
        resolver.ofBinding(module, other) === resolver.ofBinding(module, first);
      const rival = others.find((other) => !isSame(other));
      if (rival !== undefined) this.conflict(module, rival, `\`${name}\` is imported twice`, first.name);
    }
    const rival = own && ofItems.find((binding) => resolver.ofBinding(module, binding) !== own);
    if (own && rival)
      this.conflict(module, rival, `\`${name}\` is both imported and declared`, own.declarations[0].name);
  }

  private conflict(module: Module, { name }: Binding, message: string, other: Span): void {
    this.context.reporter.error('import-conflict', module.place(name), message, [
      { message: 'the other one is here', at: module.place(other) },
      { message: 'an import can take another name with `as`' },
    ]);
  }

  private checkWildcard(module: Module, wildcard: Binding): void {
    const { modules } = this;
    const at = module.place(wildcard.at);
    if (wildcard.isPublic || wildcard.path.length === 0) {
      const message = wildcard.isPublic
        ? 'a wildcard import cannot be `public`'
        : 'a wildcard needs a module before it';
      this.context.reporter.error('wildcard-import', at, message);
      if (wildcard.path.length === 0) return;
    }
    const target = this.resolver.targetOf(module, wildcard);
    if (target instanceof Miss) {
      this.report(target);
      return;
    }
    if (modules.packageOf(target) === modules.packageOf(module)) return;
    if (!target.isWildcardable) {
      const message = `\`${spelled(wildcard.path)}\` is in another package, and is not marked \`@!wildcardable\``;
      this.filtered('unsupported_wildcard', module, wildcard.statement, at, message);
    }
    if (modules.isInLibrary(module))
      this.filtered(
        'cross_package_wildcard',
        module,
        wildcard.statement,
        at,
        "a library imports all of another package's module",
      );
  }

  private checkShadows(module: Module): void {
    if (module.wildcards.length === 0 && !module.isWildcardable) return;
    const check = (name: Span & { text: string }, node: Span, meaning: unknown): void => {
      const hidden = [...this.resolver.offeredByWildcards(module, name.text)].find(([item]) => item !== meaning);
      if (hidden === undefined) return;
      const message = `\`${name.text}\` hides the one that \`${spelled(hidden[1].path)}::*\` imports`;
      this.filtered('wildcard_shadow', module, node, module.place(name), message);
    };
    for (const item of module.items.values()) {
      const [declaration] = item.declarations;
      check(declaration.name, declaration, item);
      if (!module.isWildcardable || item.visibility === 'private' || !this.context.isPredeclared(item.name)) continue;
      const message = `\`${item.name}\` hides WGSL's own in every module that imports this one with \`*\``;
      this.filtered('builtin_shadow', module, declaration, module.place(declaration.name), message);
    }
    for (const binding of [...module.imports.values()].flat())
      if (this.resolver.offeredByWildcards(module, binding.name.text).size > 0)
        check(binding.name, binding.statement, this.resolver.ofBinding(module, binding));
  }

  /** Reports at the severity that the node's `@diagnostic` or the module's directive gives the rule. */
  private filtered(
    rule: keyof typeof DEFAULT_SEVERITIES,
    module: Module,
    node: Span,
    at: FileSpan,
    message: string,
  ): void {
    const { reporter } = this.context;
    const controls = [...(module.prefixOf(node)?.filters.map(({ control }) => control) ?? []), ...module.filters];
    const given = controls.find((control) => control?.rule[0].text === rule)?.severity;
    if (given !== undefined && !SEVERITIES.includes(given.text)) {
      reporter.error('invalid-diagnostic-filter', module.place(given), `unknown severity \`${given.text}\``);
      return;
    }
    const severity = (given?.text ?? DEFAULT_SEVERITIES[rule]) as Severity | 'off';
    const note = { message: `to allow it, write \`@diagnostic(off, ${rule})\` before it` };
    if (severity !== 'off') reporter.report(severity, 'wildcard-import', at, message, [note]);
  }

  private error(code: DiagnosticCode, { module, declarations }: Item, message: string, notes?: Note[]): void {
    this.context.reporter.error(code, module.place(declarations[0].name), message, notes);
  }
}
