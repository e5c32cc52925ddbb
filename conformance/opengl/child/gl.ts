/** OpenGL on Mesa's llvmpipe, with no window. Functions and constants are read from the header of OpenGL ES 3.2. */
import { readFileSync } from 'node:fs';
import koffi from 'koffi';
import { GLES_HEADER } from '../tools.ts';

const EGL = { SURFACELESS: 0x31dd, ES_API: 0x30a0, DESKTOP_API: 0x30a2, MAJOR: 0x3098, MINOR: 0x30fb, NONE: 0x3038 };

const FIRST_VERTEX_CONVENTION = 0x8e4d;

const C_TYPES: Readonly<Record<string, string>> = {
  void: 'void',
  GLboolean: 'uint8_t',
  GLfloat: 'float',
  GLint: 'int',
  GLsizei: 'int',
  GLintptr: 'intptr_t',
  GLsizeiptr: 'intptr_t',
};

function cType(declaration: string): string {
  if (declaration.includes('GLchar *const*')) return 'const char **';
  if (declaration.startsWith('const GLchar *')) return 'const char *';
  return declaration.includes('*') ? 'void *' : (C_TYPES[declaration.split(' ')[0]] ?? 'unsigned int');
}

const header = readFileSync(GLES_HEADER, 'utf8');
const library = koffi.load('libGLESv2.so.2');

/** Without `GL_`. */
export const GL: Readonly<Record<string, number>> = {
  ...Object.fromEntries(
    [...header.matchAll(/#define GL_(\w+) +(0x\w+|\d+)u?$/gm)].map(([, name, value]) => [name, Number(value)]),
  ),
  CLIP_DISTANCE0: 0x3000,
  SRC1_COLOR: 0x88f9,
  SRC1_ALPHA: 0x8589,
  ONE_MINUS_SRC1_COLOR: 0x88fa,
  ONE_MINUS_SRC1_ALPHA: 0x88fb,
  R16: 0x822a,
  RG16: 0x822c,
  RGBA16: 0x805b,
  R16_SNORM: 0x8f98,
  RG16_SNORM: 0x8f99,
  RGBA16_SNORM: 0x8f9b,
  TEXTURE_CUBE_MAP_SEAMLESS: 0x884f,
  PROGRAM_POINT_SIZE: 0x8642,
};

/** Without `gl`. */
export const gl: Readonly<Record<string, (...args: unknown[]) => number>> = Object.fromEntries(
  [...header.matchAll(/^GL_APICALL (.+?) ?GL_APIENTRY gl(\w+) \((.*)\);/gm)].map(([, result, name, parameters]) => [
    name,
    library.func(`gl${name}`, cType(result), parameters === 'void' ? [] : parameters.split(', ').map(cType)),
  ]),
);

const egl = koffi.load('libEGL.so.1');
const display = egl.func('void *eglGetPlatformDisplay(uint32_t, void *, void *)')(EGL.SURFACELESS, null, null);
const bindApi = egl.func('uint32_t eglBindAPI(uint32_t)');
const createContext = egl.func('void *eglCreateContext(void *, void *, void *, void *)');
const destroyContext = egl.func('uint32_t eglDestroyContext(void *, void *)');
const makeCurrent = egl.func('uint32_t eglMakeCurrent(void *, void *, void *, void *)');
egl.func('uint32_t eglInitialize(void *, void *, void *)')(display, null, null);

/** Makes a new context current, and returns the function that ends it. */
export function openContext(isEs: boolean): () => void {
  bindApi(isEs ? EGL.ES_API : EGL.DESKTOP_API);
  const context = createContext(
    display,
    null,
    null,
    Int32Array.of(EGL.MAJOR, isEs ? 3 : 4, EGL.MINOR, isEs ? 2 : 3, EGL.NONE),
  );
  if (context === null || !makeCurrent(display, null, null, context)) throw new Error('Mesa gave no OpenGL context');
  if (!isEs) for (const ability of [GL.TEXTURE_CUBE_MAP_SEAMLESS, GL.PROGRAM_POINT_SIZE]) gl.Enable(ability);
  if (!isEs) koffi.load('libOpenGL.so.0').func('void glProvokingVertex(uint32_t)')(FIRST_VERTEX_CONVENTION);
  return () => {
    makeCurrent(display, null, null, null);
    destroyContext(display, context);
  };
}

/** Such as `Buffers`. */
export function generate(kind: string): number {
  const names = new Uint32Array(1);
  gl[`Gen${kind}`](1, names);
  return names[0];
}

export function readMapped(target: number, size: number): Uint8Array {
  const pointer = gl.MapBufferRange(target, 0, size, GL.MAP_READ_BIT);
  const bytes = Uint8Array.from(koffi.decode(pointer, 'uint8_t', size));
  gl.UnmapBuffer(target);
  return bytes;
}

/** The driver refused a shader or a call. */
export class Refusal extends Error {}

function demand(kind: 'Shader' | 'Program', object: number, status: number): void {
  const answer = new Int32Array(1);
  gl[`Get${kind}iv`](object, status, answer);
  if (answer[0] !== 0) return;
  const log = Buffer.alloc(2000);
  gl[`Get${kind}InfoLog`](object, log.length, answer, log);
  throw new Refusal(log.toString('utf8', 0, answer[0]));
}

export interface GlShader {
  readonly stage: string;
  readonly code?: string;
}

/** A separable program may have one stage alone. */
export function linkProgram(shaders: readonly GlShader[], isSeparable = false): number {
  const program = gl.CreateProgram();
  for (const { stage, code } of shaders) {
    const shader = gl.CreateShader(GL[`${stage.toUpperCase()}_SHADER`]);
    gl.ShaderSource(shader, 1, [code], null);
    gl.CompileShader(shader);
    demand('Shader', shader, GL.COMPILE_STATUS);
    gl.AttachShader(program, shader);
    gl.DeleteShader(shader);
  }
  gl.ProgramParameteri(program, GL.PROGRAM_SEPARABLE, Number(isSeparable));
  gl.LinkProgram(program);
  demand('Program', program, GL.LINK_STATUS);
  return program;
}
