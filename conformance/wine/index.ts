export { type CompilerJob, compileUnderWine } from './compile.ts';
export { type Answer, encodeString, type HostProcess, mapWithHosts } from './host-process.ts';
export {
  buildOnce,
  buildProgram,
  compilerCommand,
  compilerLibrary,
  lackingHlslCompilers,
  lackingWine,
  type WineCommand,
  wineCommand,
} from './programs.ts';
