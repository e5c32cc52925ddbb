/** All that the user has written and chosen. It is what a reload keeps and a link holds. */

export const LAYOUT = 'layout.json';
export const DEFINES = 'defines';
export const GUARDS = ['bounds', 'workgroupZeroing', 'arithmetic', 'loops'] as const;
export const VIEWS = ['Output', 'Bindings', 'Run'] as const;

export interface File {
  readonly name: string;
  readonly text: string;
}

export interface Choices {
  readonly file: string;
  readonly view: string;
  readonly target: string;
  readonly version: string;
  /** The pass after which the IR is shown, or empty for the code. */
  readonly pass: string;
  /** Empty for all. */
  readonly entry: string;
  /** The guards that are off, with commas between them. */
  readonly unguarded: string;
  readonly runEntry: string;
  readonly device: string;
  readonly workgroups: string;
  readonly inputs: string;
}

export interface Work extends Choices {
  /** The shader first. The last two are the layout and the defines. */
  readonly files: readonly File[];
}

const VERSION = 1;
const MOST_FILES = 100;

export const DEFAULT_CHOICES: Choices = {
  file: '',
  view: VIEWS[0],
  target: 'msl',
  version: '',
  pass: '',
  entry: '',
  unguarded: '',
  runEntry: '',
  device: 'gpu',
  workgroups: '1',
  inputs: '',
};

export function isShaderName(name: string): boolean {
  return name.length <= 100 && /^(?:[\w-]+\/)*[\w-]+\.w[eg]sl$/.test(name);
}

export function textOf({ files }: Pick<Work, 'files'>, name: string): string | undefined {
  return files.find((file) => file.name === name)?.text;
}

export function serialize(work: Work): string {
  return JSON.stringify({ format: VERSION, ...work });
}

/** Throws if the text is no work. A choice that is absent or unknown gets its default. */
export function deserialize(text: string): Work {
  const { format, files, ...rest } = JSON.parse(text);
  if (format !== VERSION) throw new Error(Number(format) > VERSION ? 'it is from a newer playground' : 'it is damaged');
  const names: unknown[] = Array.isArray(files)
    ? files.map((file) => (typeof file?.text === 'string' ? file.name : null))
    : [];
  const shaders = names.slice(0, -2);
  const isSound =
    shaders.length > 0 &&
    shaders.every((name) => typeof name === 'string' && isShaderName(name)) &&
    new Set(names).size === names.length;
  if (!isSound || names.length > MOST_FILES || names.slice(-2).join() !== `${LAYOUT},${DEFINES}`)
    throw new Error('it is damaged');
  const choices = Object.entries(DEFAULT_CHOICES).map(([key, value]) => [
    key,
    typeof rest[key] === 'string' ? rest[key] : value,
  ]);
  return {
    ...Object.fromEntries(choices),
    files: files.map(({ name, text: own }: File) => ({ name, text: own.replace(/\r\n?/g, '\n') })),
  };
}
