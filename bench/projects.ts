/** Linking beside npm's `wesl`, and the editor in a project of many modules. */
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { link } from 'wesl';
import { check } from '../packages/compiler/src/index.ts';
import { parseCacheOf } from '../packages/compiler/src/project.ts';
import { Editor } from '../packages/language-server/test/editor.ts';
import { timed } from './editor.ts';
import { type Benchmark, milliseconds, realShaders, wgslc } from './measure.ts';

const FUNCTIONS_PER_MODULE = 12;

/** About 5 kB, which uses two modules before it. Half of its functions are reached from `shade_N`. */
function moduleText(index: number): string {
  const used = [...new Set([index >> 1, index >> 2])].filter((other) => other !== index);
  const functions = Array.from({ length: FUNCTIONS_PER_MODULE }, (_, step) => {
    const previous = step < 2 ? 'surface.normal' : `term_${index}_${step - 2}(surface, weight * 0.5)`;
    return `// One term of the lighting.
fn term_${index}_${step}(surface: Surface_${index}, weight: f32) -> vec3f {
  var total = ${previous};
  for (var tap = 0; tap < 4; tap++) {
    total += normalize(surface.position - vec3f(f32(tap))) * max(dot(total, surface.normal), 0.0);
  }
  @if(FEATURE_${step % 7}) total *= weight;
  return clamp(total, vec3f(0), vec3f(${step + 1}));
}`;
  });
  return `${used.map((other) => `import package::m${other}::shade_${other};`).join('\n')}
struct Surface_${index} { position: vec3f, normal: vec3f }
${functions.join('\n')}
fn shade_${index}(point: vec3f) -> vec3f {
  return term_${index}_${FUNCTIONS_PER_MODULE - 1}(Surface_${index}(point, point.zyx), 1)${used.map((other) => ` + shade_${other}(point)`).join('')};
}\n`;
}

/** `main.wesl` imports the last `imported` of the modules. */
function projectOf(modules: number, imported: number): Record<string, string> {
  const all = Array.from({ length: modules }, (_, index) => index);
  const calls = all.slice(-imported).map((index) => `package::m${index}::shade_${index}(point)`);
  const main = `@fragment fn main(@location(0) point: vec3f) -> @location(0) vec4f {\n  return vec4f(${calls.join(' + ')}, 1);\n}\n`;
  return { 'main.wesl': main, ...Object.fromEntries(all.map((index) => [`m${index}.wesl`, moduleText(index)])) };
}

function checked(files: Record<string, string>): void {
  const { ok, diagnostics } = wgslc.check(files['main.wesl'], { path: 'main.wesl', files: { ...files } });
  if (!ok) throw new Error(diagnostics[0].message);
}

/** They take turns, and the least time of each counts, which other processes disturb least. */
async function leastTimes(works: readonly (() => Promise<number> | number)[], rounds = 100): Promise<number[]> {
  const samples = works.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, work] of works.entries()) samples[index].push(await work());
  return samples.map((times) => Math.min(...times));
}

function parsesForVariants(files: Record<string, string>): string {
  const { dependencies = [] } = check(files['main.wesl'], { path: 'main.wesl', files });
  for (let variant = 1; variant < 100; variant++) {
    const defines = Object.fromEntries(
      [0, 1, 2, 3, 4, 5, 6].map((bit) => [`FEATURE_${bit}`, Boolean(variant & (1 << bit))]),
    );
    check(files['main.wesl'], { path: 'main.wesl', files, defines });
  }
  return `${parseCacheOf(files).parses} parses of ${dependencies.length + 1} modules`;
}

export const LINK: Benchmark = {
  name: 'link',
  async run() {
    // The small one takes more rounds until both tools are warm.
    for (const [files, rounds] of [
      [projectOf(1, 1), 1000],
      [projectOf(16, 8), 100],
    ] as const) {
      const theirs = async (): Promise<string> => (await link({ weslSrc: files, rootModuleName: 'main' })).dest;
      const [ours, peer] = await leastTimes([() => milliseconds(() => checked(files)), () => timed(theirs)], rounds);
      const size = `${(Object.values(files).join('').length / 1000).toFixed(0)} kB`;
      console.log(
        `link and check ${size}: ${(peer / ours).toFixed(2)} times as fast as wesl links (${ours.toFixed(2)} ms against ${peer.toFixed(2)} ms)`,
      );
    }
    console.log(`100 variants: ${parsesForVariants(projectOf(16, 8))}`);
    const shaders = realShaders().filter((_, index) => index % 8 === 0);
    const pass = (dialect: 'standard' | 'project') => () =>
      milliseconds(() => shaders.map(({ wgsl }) => wgslc.check(wgsl, { dialect })));
    const [standard, project] = await leastTimes([pass('standard'), pass('project')]);
    console.log(
      `a plain file in the project dialect: ${(project / standard).toFixed(3)} times as long as in the standard one`,
    );
  },
};

export const PROJECT_EDITOR: Benchmark = {
  name: 'project-editor',
  async run() {
    const files = projectOf(202, 16);
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'wgslc-bench-')));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const editor = await Editor.start({ rootUri: pathToFileURL(folder).href });
    const file = await editor.open(files['main.wesl'], pathToFileURL(join(folder, 'main.wesl')).href);
    const edit = async (): Promise<void> => {
      await file.edit(0, 0, ' ');
      if ((await file.diagnostics()).length > 0) throw new Error('the server finds errors');
    };
    const [once, answer] = await leastTimes([() => milliseconds(() => checked(files)), () => timed(edit)]);
    await editor.stop();
    rmSync(folder, { recursive: true });
    console.log(
      `edit to diagnostics among 203 modules: ${(answer / once).toFixed(2)} times as long as check (${answer.toFixed(1)} ms against ${once.toFixed(1)} ms)`,
    );
  },
};
