/** A workspace of shaders with imports, under real Bazel. The benchmark uses it too. */
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../../..');
const BAZEL = process.env.WGSLC_BAZEL ?? join(ROOT, '.cache/bazel/bin/bazel');
const PREFIX = join(BAZEL, '../..');

export function lackingBazel(): string | null {
  return existsSync(BAZEL) ? null : 'Bazel 7, from conda-forge, at WGSLC_BAZEL';
}

export interface BazelRun {
  readonly status: number | null;
  readonly log: string;
}

/** Every fifth shader imports `fog.wesl`, and all import `light.wesl`. */
export class Workspace {
  readonly folder: string;

  constructor(
    private readonly home: string,
    shaders: number,
  ) {
    this.folder = join(home, 'checkout');
    mkdirSync(join(this.folder, 'shaders'), { recursive: true });
    cpSync(join(ROOT, 'dist'), join(this.folder, 'node_modules/wgslc/dist'), { recursive: true });
    this.write('WORKSPACE', 'local_repository(name = "wgslc", path = "node_modules/wgslc/dist")\n');
    this.write('shaders/light.wesl', 'fn light(x: f32) -> f32 { return saturate(x * 0.5); }\n');
    this.write('shaders/fog.wesl', 'fn fog(x: f32) -> f32 { return package::light::light(x) * 3.25; }\n');
    const rules = [
      'load("@wgslc//:defs.bzl", "wgsl_library", "wgsl_shader")',
      'wgsl_library(name = "light", srcs = ["light.wesl"])',
      'wgsl_library(name = "fog", srcs = ["fog.wesl"], deps = [":light"])',
    ];
    for (let index = 0; index < shaders; index++) {
      const module = index % 5 === 0 ? 'fog' : 'light';
      const main = `@fragment fn main(@location(0) x: f32) -> @location(0) f32 { return ${module}(x) + constants::N; }`;
      this.write(`shaders/s${index}.wesl`, `import package::${module}::${module};\n${main}\n`);
      rules.push(
        `wgsl_shader(name = "s${index}", src = "s${index}.wesl", deps = [":${module}"], target = "msl", defines = ["N=${index}"])`,
      );
    }
    this.write('shaders/BUILD', `${rules.join('\n')}\n`);
  }

  write(path: string, text: string): void {
    writeFileSync(join(this.folder, path), text);
  }

  build(...flags: string[]): BazelRun {
    const offline = ['--noenable_bzlmod', '--repository_disable_download'];
    return this.bazel('build', ...offline, '--color=no', '--curses=no', ...flags, '//shaders:all');
  }

  bazel(...args: string[]): BazelRun {
    const startup = [`--output_user_root=${join(this.home, 'bazel')}`, '--ignore_all_rc_files', '--max_idle_secs=300'];
    // conda-forge's build can sandbox only with the helper programs that it comes with, not with freshly unpacked ones.
    const unpacked = join(PREFIX, 'share/bazel/install');
    if (existsSync(unpacked)) startup.push(`--install_base=${join(unpacked, readdirSync(unpacked)[0])}`);
    const env = {
      ...process.env,
      JAVA_HOME: join(PREFIX, 'lib/jvm'),
      PATH: `${process.env.PATH}:${join(PREFIX, 'bin')}`,
    };
    const { status, stderr } = spawnSync(BAZEL, [...startup, ...args], { cwd: this.folder, env, encoding: 'utf8' });
    return { status, log: stderr };
  }

  /** Bazel leaves folders that only it can remove. */
  close(): void {
    this.bazel('clean', '--expunge');
  }
}
