/** A rename is tried out: the checker must find that every name in the new texts means what it meant before. */
import type { FileSpan, SourceFile } from '@wgslc/source';
import { isIdentifier, KEYWORDS, RESERVED_WORDS } from '@wgslc/wgsl-parser';
import { CheckedText, checkedText } from '../analysis/analyze.ts';
import { cursorAt, takesScopedName } from '../analysis/cursor.ts';
import { withTexts } from '../analysis/edited-files.ts';
import { keyOf, type Mention, mentionsOf, withImportedModules } from '../analysis/mentions.ts';
import { isDeclaration, lastStartingBy, touching } from '../analysis/occurrences.ts';
import type { Analysis, RenameResult, Span } from '../types.ts';
import { declaredName, mentionAt } from './navigation.ts';

interface Renaming {
  readonly subject: Omit<Mention, 'role'>;
  readonly newName: string;
  readonly isMember: boolean;
  /** For a local name, the function that it is in. */
  readonly extent: FileSpan | null;
  /** The analysis that was asked, by which places are told. */
  readonly asked: CheckedText;
}

function lineOf({ asked }: Renaming, { file, start }: FileSpan): string {
  return `line ${file.positionAt(start).line}${asked.isOwn(file) ? '' : ` of \`${file.path}\``}`;
}

function nameFault(name: string): string | null {
  if (isIdentifier(name)) return null;
  if (KEYWORDS.has(name)) return `\`${name}\` is a keyword`;
  return RESERVED_WORDS.has(name) ? `\`${name}\` is a reserved word` : `\`${name}\` is not a valid name`;
}

function holds(outer: FileSpan, inner: FileSpan): boolean {
  return outer.file.path === inner.file.path && outer.start <= inner.start && inner.start < outer.end;
}

/** A use that an error hides from the checker could be neither renamed nor vouched for. */
function hiddenUseFault(checked: CheckedText, renaming: Renaming): string | null {
  if (checked.isSound) return null;
  const { subject, newName, isMember } = renaming;
  const hidden = checked.tokenized.tokens.find(({ text, start, end }) => {
    if (start > checked.rootEnd || (text !== subject.text && (isMember || text !== newName))) return false;
    if (touching(checked.occurrences, start)?.start === start) return false;
    if (checked.imports.some(({ last, name }) => last.start === start || name.start === start)) return false;
    const { slot } = cursorAt(checked, end);
    if (!isMember) return takesScopedName(slot) || slot.kind === 'declaration';
    return slot.kind === 'member' && checked.findings.typeAccessedAt(slot.baseEnd)?.kind !== 'vector';
  });
  if (hidden === undefined) return null;
  return `an error hides what \`${hidden.text}\` on ${lineOf(renaming, checked.source.originOf(hidden))} means; mend that first`;
}

/** Nothing says what a name means in a branch that is left out. */
function inactiveFault(checked: CheckedText, renaming: Renaming): string | null {
  const { subject, newName, extent } = renaming;
  const word = new RegExp(`\\/\\/.*|(?<!\\p{XID_Continue})(${subject.text}|${newName})(?!\\p{XID_Continue})`, 'gu');
  for (const span of checked.explorer?.inactive ?? []) {
    const isRelevant =
      extent === null ? checked.isOwn(span.file) || !span.trail?.message.includes('imported') : holds(extent, span);
    const found = isRelevant
      ? [...span.file.text.slice(span.start, span.end).matchAll(word)].find((match) => match[1])
      : undefined;
    if (found === undefined) continue;
    const line = lineOf(renaming, { ...span, start: span.start + found.index });
    return `\`${found[1]}\` also stands on ${line}, in a branch that the defines leave out`;
  }
  return null;
}

/** With other defines it reads other files, and may reach any declaration through them. */
function hasInactiveImports({ explorer }: CheckedText): boolean {
  return (explorer?.inactive ?? []).some(({ file, start, end }) =>
    /::|#\s*(?:include|import)\b/.test(file.text.slice(start, end)),
  );
}

function placeFault({ at }: Mention, renaming: Renaming): string | null {
  if (/(^|\/)node_modules\//.test(at.file.path ?? '') && !renaming.asked.isOwn(at.file))
    return 'an installed package declares it';
  if (at.file.path?.startsWith('constants::')) return 'it is a define';
  return at.isRewritten || !at.file.isAsWritten
    ? `a macro or a directive makes the name on ${lineOf(renaming, at)}`
    : null;
}

/** For each name, the position of its declaration in the list of names, or -1. */
function bindings({ occurrences }: CheckedText): number[] {
  return occurrences.map(({ declaredAs }) => (declaredAs ? lastStartingBy(occurrences, declaredAs.start) : -1));
}

function replaced(text: string, spans: readonly Span[], name: string): string {
  return (
    spans.map((span, index) => text.slice(spans[index - 1]?.end ?? 0, span.start) + name).join('') +
    text.slice(spans.at(-1)?.end ?? 0)
  );
}

function clashes({ diagnostics }: CheckedText): number {
  return diagnostics.filter(({ code }) => code === 'duplicate-name' || code === 'import-conflict').length;
}

function trialFault(before: CheckedText, mentions: readonly Mention[], renaming: Renaming): string | null {
  const { newName } = renaming;
  const edited = (file: Pick<SourceFile, 'path' | 'text'>): string =>
    replaced(
      file.text,
      mentions.flatMap(({ at }) => (at.file.path === file.path ? at : [])),
      newName,
    );
  const { path, files } = before.options;
  const texts = new Map(
    mentions.flatMap(({ at: { file } }): [string, string][] =>
      file.path === undefined ? [] : [[file.path, edited(file)]],
    ),
  );
  const options = { ...before.options, layout: undefined, files: files && withTexts(files, path, texts) };
  const after = new CheckedText(edited({ path, text: before.text }), options);
  if (clashes(after) > clashes(before)) return `\`${newName}\` would then be declared twice in one scope`;
  const [old, fresh] = [bindings(before), bindings(after)];
  const changed = before.occurrences.find((_, index) => old[index] !== fresh[index]);
  if (changed !== undefined)
    return `\`${changed.text}\` on ${lineOf(renaming, before.source.originOf(changed))} would then mean something else`;
  return old.length === fresh.length ? null : 'other names would then mean something else';
}

function renamingOf(asked: CheckedText, subject: Renaming['subject'], newName: string): Renaming {
  const { source, occurrences, findings } = asked;
  const declared = occurrences.find(
    (each) => isDeclaration(each) && keyOf(source.originOf(each)) === keyOf(subject.declaredAt),
  );
  const isLocal = findings.symbols.some(
    ({ symbol, visibleIn }) => visibleIn !== null && symbol.name === declared?.declaredAs,
  );
  const { declarations } = findings.unit;
  const extent =
    isLocal && declared ? source.originOf(declarations[lastStartingBy(declarations, declared.start)]) : null;
  return { subject, newName, isMember: declared?.meaning.kind === 'member', extent, asked };
}

/** The edits that rename what is named at an offset, or why that cannot be done safely. `others` may use it too. */
export function renameAt(
  analysis: Analysis,
  offset: number,
  newName: string,
  others: readonly Analysis[] = [],
): RenameResult {
  const checked = checkedText(analysis);
  const subject = mentionAt(checked, offset);
  if (subject === undefined) return { ok: false, reason: 'only a name that the shader declares can be renamed' };
  if (newName === subject.text) return { ok: true, edits: [] };
  const renaming = renamingOf(checked, subject, newName);
  // A name that an import gives with `as` is the importing file's own.
  const isAlias = subject.text !== declaredName(subject);
  const isConfined = isAlias || (renaming.extent !== null && checked.isOwn(subject.declaredAt.file));
  const candidates = isConfined ? [checked] : withImportedModules(checked, subject.text, others.map(checkedText));
  const mentions = mentionsOf(subject.declaredAt, candidates).filter(
    ({ at, text }) => text === subject.text && (!isAlias || checked.isOwn(at.file)),
  );
  const seesIt = ({ dependencies, options }: CheckedText): boolean =>
    [options.path, ...dependencies].includes(subject.declaredAt.file.path);
  const stem = /([^/.]*)[^/]*$/.exec(subject.declaredAt.file.path ?? '')?.[1] ?? '';
  const analyses = candidates.filter((each) => each === checked || seesIt(each) || each.text.includes(stem));
  const tests = [
    () => nameFault(newName),
    ...mentions.map((mention) => () => placeFault(mention, renaming)),
    ...analyses.map(
      (each) => () =>
        inactiveFault(each, renaming) ?? hiddenUseFault(each, renaming) ?? trialFault(each, mentions, renaming),
    ),
    ...candidates.filter(hasInactiveImports).map((each) => () => inactiveFault(each, renaming)),
  ];
  const reason = tests.reduce<string | null>((found, test) => found ?? test(), null);
  return reason === null
    ? { ok: true, edits: mentions.map(({ at }) => ({ ...checked.placeOf(at), text: newName })) }
    : { ok: false, reason };
}
