/** A rename is tried out: the checker must find that every name in the new text means what it meant before. */
import { SourceFile } from '@wgslc/source';
import { isIdentifier, KEYWORDS, RESERVED_WORDS } from '@wgslc/wgsl-parser';
import { CheckedText, checkedText } from '../analysis/analyze.ts';
import { cursorAt, takesScopedName } from '../analysis/cursor.ts';
import { lastStartingBy, type Occurrence, touching } from '../analysis/occurrences.ts';
import type { Analysis, RenameResult, TextEdit } from '../types.ts';
import { occurrenceAt, occurrencesLike } from './navigation.ts';

function lineOf({ text }: CheckedText, offset: number): string {
  return `line ${new SourceFile(text).positionAt(offset).line}`;
}

function nameFault(name: string): string | null {
  if (isIdentifier(name)) return null;
  if (KEYWORDS.has(name)) return `\`${name}\` is a keyword`;
  return RESERVED_WORDS.has(name) ? `\`${name}\` is a reserved word` : `\`${name}\` is not a valid name`;
}

/** A use that an error hides from the checker could be neither renamed nor vouched for. */
function hiddenUseFault(checked: CheckedText, subject: Occurrence, newName: string): string | null {
  if (checked.isSound) return null;
  const isMember = subject.meaning.kind === 'member';
  const hidden = checked.tokenized.tokens.find(({ text, start, end }) => {
    if (text !== subject.text && (isMember || text !== newName)) return false;
    if (touching(checked.occurrences, start)?.start === start) return false;
    const { slot } = cursorAt(checked, end);
    if (!isMember) return takesScopedName(slot) || slot.kind === 'declaration';
    return slot.kind === 'member' && checked.findings.typeAccessedAt(slot.baseEnd)?.kind !== 'vector';
  });
  if (hidden === undefined) return null;
  return `an error hides what \`${hidden.text}\` on ${lineOf(checked, hidden.start)} means; mend that first`;
}

/** For each name, the position of its declaration in the list of names, or -1. */
function bindings({ occurrences }: CheckedText): number[] {
  return occurrences.map(({ declaredAs }) => (declaredAs ? lastStartingBy(occurrences, declaredAs.start) : -1));
}

function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const pieces = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text);
  return pieces.join('') + text.slice(edits.at(-1)?.end ?? 0);
}

function declaresTwice({ diagnostics, text }: CheckedText, name: string): boolean {
  return diagnostics.some(
    ({ code, offset, length }) => code === 'duplicate-name' && text.slice(offset, offset + length) === name,
  );
}

function trialFault(before: CheckedText, edits: readonly TextEdit[], newName: string): string | null {
  const after = new CheckedText(applyEdits(before.text, edits), {});
  if (declaresTwice(after, newName)) return `\`${newName}\` would then be declared twice in one scope`;
  const [old, fresh] = [bindings(before), bindings(after)];
  const changed = before.occurrences.find((_, index) => old[index] !== fresh[index]);
  if (changed !== undefined)
    return `\`${changed.text}\` on ${lineOf(before, changed.start)} would then mean something else`;
  return old.length === fresh.length ? null : 'other names would then mean something else';
}

/** The edits that rename what is named at an offset, or why that cannot be done safely. */
export function renameAt(analysis: Analysis, offset: number, newName: string): RenameResult {
  const checked = checkedText(analysis);
  const subject = occurrenceAt(checked, offset);
  if (!subject?.declaredAs) return { ok: false, reason: 'only a name that the shader declares can be renamed' };
  if (newName === subject.text) return { ok: true, edits: [] };
  const edits = occurrencesLike(checked, subject).map(({ start, end }) => ({ start, end, text: newName }));
  const reason = nameFault(newName) ?? hiddenUseFault(checked, subject, newName) ?? trialFault(checked, edits, newName);
  return reason === null ? { ok: true, edits } : { ok: false, reason };
}
