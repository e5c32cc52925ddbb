/** Definitions and references. */
import { type CheckedText, checkedText } from '../analysis/analyze.ts';
import { cursorAt, symbolsAt, takesScopedName } from '../analysis/cursor.ts';
import { importMentions, type Mention, mentionsOf, roleFinder, withImportedModules } from '../analysis/mentions.ts';
import { meaningOf, type Occurrence, occurrenceOf, touching } from '../analysis/occurrences.ts';
import type { Analysis, Place, Reference } from '../types.ts';

/** The name at an offset in the code. One that a syntax error hid from the checker is looked up in the scope around it. */
export function occurrenceAt(checked: CheckedText, offset: number): Occurrence | undefined {
  const heard = touching(checked.occurrences, offset);
  if (heard !== undefined || checked.isSound) return heard;
  const cursor = cursorAt(checked, offset);
  const { word, slot } = cursor;
  if (word.text === '' || !takesScopedName(slot)) return undefined;
  return occurrenceOf(word, meaningOf(symbolsAt(checked, cursor).find(({ name }) => name.text === word.text)));
}

/** The declared name at an offset in the text, be it in an import or in code. */
export function mentionAt(checked: CheckedText, offset: number): Omit<Mention, 'role'> | undefined {
  const imported = importMentions(checked).find(
    ({ at }) => checked.isOwn(at.file) && at.start <= offset && offset <= at.end,
  );
  const inCode = checked.offsetInCode(offset);
  const occurrence = imported === undefined && inCode !== null ? occurrenceAt(checked, inCode) : undefined;
  if (!occurrence?.declaredAs) return imported;
  const { source } = checked;
  return { at: source.originOf(occurrence), text: occurrence.text, declaredAt: source.originOf(occurrence.declaredAs) };
}

/** The file that the import or the `#include` at an offset leads to. */
function fileAt(checked: CheckedText, offset: number): Place | null {
  const inCode = checked.offsetInCode(offset) ?? -1;
  const imported = checked.imports.find(({ leaf }) => leaf.start <= inCode && inCode <= leaf.end);
  const target =
    imported?.module ??
    imported?.item?.declaredAt ??
    checked.explorer?.includedAt((at) => checked.isOwn(at.file) && at.start <= offset && offset <= at.end);
  return target ? checked.placeOf({ file: target.file, start: 0, end: 0 }) : null;
}

/** Where the name at an offset is declared, or `null` if no file declares it. */
export function definitionAt(analysis: Analysis, offset: number): Place | null {
  const checked = checkedText(analysis);
  const mention = mentionAt(checked, offset);
  return mention === undefined ? fileAt(checked, offset) : checked.placeOf(mention.declaredAt);
}

export function declaredName({ declaredAt: { file, start, end } }: Pick<Mention, 'declaredAt'>): string {
  return file.text.slice(start, end);
}

/** A predeclared name is looked for in the text alone. */
function undeclaredLike(checked: CheckedText, offset: number): Reference[] {
  const inCode = checked.offsetInCode(offset);
  const subject = inCode === null ? undefined : occurrenceAt(checked, inCode);
  const roleOf = roleFinder(checked);
  return checked.occurrences.flatMap((other) => {
    const isLike =
      other.declaredAs === null && other.text === subject?.text && other.meaning.kind === subject.meaning.kind;
    const span = isLike ? checked.spanInText(other) : null;
    return span === null ? [] : { ...span, role: roleOf(other) };
  });
}

/** Every mention of the thing that is named at an offset: in the text, in what it imports, and in the `others`. */
export function referencesAt(analysis: Analysis, offset: number, others: readonly Analysis[] = []): Reference[] {
  const checked = checkedText(analysis);
  const subject = mentionAt(checked, offset);
  if (subject === undefined) return undeclaredLike(checked, offset);
  const analyses = withImportedModules(checked, declaredName(subject), others.map(checkedText));
  return mentionsOf(subject.declaredAt, analyses).map(({ at, role }) => ({ ...checked.placeOf(at), role }));
}

/** The same in the text alone, which needs no other analysis. */
export function highlightsAt(analysis: Analysis, offset: number): Reference[] {
  const checked = checkedText(analysis);
  const subject = mentionAt(checked, offset);
  if (subject === undefined) return undeclaredLike(checked, offset);
  return mentionsOf(subject.declaredAt, [checked]).flatMap(({ at, role }) =>
    checked.isOwn(at.file) ? { ...checked.placeOf(at), role } : [],
  );
}
