/** The `wgslc` section of the editor's settings. */
import { check, type Defines } from '@wgslc/compiler';

export const SECTION = 'wgslc';

export interface Settings {
  /** For shaders with no `NAME.layout.json` beside them. A relative path starts at the workspace folder. */
  readonly layout?: string;
  readonly features?: readonly string[];
  readonly languageFeatures?: readonly string[];
  readonly lineWidth?: number;
  /** They go over those of `wgslc.json`. */
  readonly defines?: Defines;
  /** `false` leaves unused names unfaded. */
  readonly unused?: boolean;
}

function fieldOf(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}

export function hasSection(settings: unknown): boolean {
  return fieldOf(settings, SECTION) !== undefined;
}

const isStringList = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

export function isDefines(value: unknown): value is Defines {
  return value !== undefined && check('', { defines: value as Defines }).ok;
}

const RULES: Readonly<Record<keyof Settings, readonly [wanted: string, accepts: (value: unknown) => boolean]>> = {
  layout: ['a path', (value) => typeof value === 'string'],
  features: ['a list of strings', isStringList],
  languageFeatures: ['a list of strings', isStringList],
  lineWidth: ['a whole number', Number.isInteger],
  defines: ['an object of booleans, numbers and strings by name', isDefines],
  unused: ['`true` or `false`', (value) => typeof value === 'boolean'],
};

/** Takes the section, or an object that holds it. A setting that is `null` or empty is left unset. */
export function readSettings(given: unknown, complain: (message: string) => void): Settings {
  const section = hasSection(given) ? fieldOf(given, SECTION) : given;
  const settings: Record<string, unknown> = {};
  for (const [name, [wanted, accepts]] of Object.entries(RULES)) {
    const value = fieldOf(section, name);
    if (value === undefined || value === null || value === '') continue;
    if (accepts(value)) settings[name] = value;
    else complain(`The setting \`${SECTION}.${name}\` must be ${wanted}, so it is ignored.`);
  }
  return settings;
}
