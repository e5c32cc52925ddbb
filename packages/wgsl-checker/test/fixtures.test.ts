import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { LANGUAGE_EXTENSIONS } from '@wgslc/wgsl-ir';
import { describeFixtures } from '../../../conformance/support/fixtures.ts';
import { checkText } from './support.ts';

const FOLDER = join(import.meta.dirname, 'fixtures');

function describeDiagnostic(source, { severity, code, message, offset, length, notes, fixes = [] }) {
  const textOf = (span) => `«${source.slice(span.offset, span.offset + span.length)}»`;
  return [
    `${severity} ${code} ${textOf({ offset, length })} ${message}`,
    ...notes.map((note) => `  ${note.length > 0 ? `${textOf(note)} ` : ''}${note.message}`),
    ...fixes.map((fix) => `  fix: ${textOf(fix)} becomes «${fix.text.trim()}» at ${fix.offset}`),
  ].join('\n');
}

/** The settings are `dialect`, `without`, a language extension that the browser lacks, and `features`, all that the device has. */
function diagnosticsOf({ input, settings: { dialect, without, features } }) {
  const { diagnostics } = checkText(input, {
    dialect,
    languageFeatures: without && new Set(LANGUAGE_EXTENSIONS.filter((name) => name !== without)),
    features: features && new Set(features.split(' ')),
  });
  return diagnostics.map((diagnostic) => describeDiagnostic(input, diagnostic)).join('\n') || 'accepted';
}

for (const file of readdirSync(FOLDER)) describeFixtures(join(FOLDER, file), diagnosticsOf);
