import { decodeSource, renderDiagnostics } from '@wgslc/source';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tokenize } from '../src/index.ts';
import { EVERY_CONSTRUCT, read } from './support.ts';

const settings = { seed: 1, numRuns: 1500 };
const { tokens } = tokenize(EVERY_CONSTRUCT);
const foreign = ['\n', '/*', '//', '#', '?', '"', '[[a]]', '\0', '\u00a0', '\ud800', 'do', 'float', '0x', '\u001b'];
const piece = fc.constantFrom(...new Set(tokens.map(({ text }) => text)), ...foreign);

/** The first node whose span is backwards or outside its parent's. */
function misplacedNode(node, parent) {
  if (typeof node !== 'object' || node === null) return null;
  const isSpan = 'start' in node;
  if (isSpan && !(parent.start <= node.start && node.start <= node.end && node.end <= parent.end)) return node;
  return Object.values(node).reduce((found, child) => found ?? misplacedNode(child, isSpan ? node : parent), null);
}

function survives(text) {
  const { unit, diagnostics } = read(text);
  expect(misplacedNode([unit.directives, unit.declarations], { start: 0, end: text.length })).toBeNull();
  expect(unit.identifiers).toHaveLength(unit.declarations.length);
  for (const { offset, length } of diagnostics) expect(length >= 0 && offset + length <= text.length).toBe(true);
  // Whatever the tree lacks has been reported.
  if (diagnostics.length === 0) expect(JSON.stringify(unit)).not.toMatch(/"kind":"(missing|broken)"|"text":""/);
  expect(renderDiagnostics(diagnostics, { sources: [{ text }] })).not.toMatch(/[^\n\P{Cc}]/u);
}

test('any bytes', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => survives(decodeSource(bytes).text)),
    settings,
  );
});

test('any text', () => {
  fc.assert(fc.property(fc.string({ unit: 'binary' }), survives), settings);
});

test('any tokens', () => {
  const soup = fc.array(piece, { maxLength: 30, size: 'max' });
  fc.assert(
    fc.property(fc.constantFrom('', 'fn f() {\n', 'struct S {\n'), soup, (start, pieces) =>
      survives(start + pieces.join(' ')),
    ),
    settings,
  );
});

test('a module with tokens replaced or removed', () => {
  const edit = fc.tuple(fc.nat(tokens.length - 1), fc.oneof(piece, fc.constant('')));
  const damage = (edits) =>
    [...new Map(edits)]
      .sort(([first], [second]) => second - first)
      .reduce(
        (text, [index, put]) => text.slice(0, tokens[index].start) + put + text.slice(tokens[index].end),
        EVERY_CONSTRUCT,
      );
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => survives(damage(edits))),
    settings,
  );
});

test('a module cut off anywhere', () => {
  for (let end = 0; end < EVERY_CONSTRUCT.length; end++) survives(EVERY_CONSTRUCT.slice(0, end));
});
