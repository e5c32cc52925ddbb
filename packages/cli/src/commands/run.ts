/** The flags of `wgslc run` and `wgslc test`. Their work is a bundle of its own, so that no other command loads it. */
import { createRequire } from 'node:module';
import { type Command, InvalidArgumentError } from 'commander';
import { addConstant, addSharedFlags } from '../flags.ts';
import type * as Runner from '../runner/main.ts';

function runner(): typeof Runner {
  return createRequire(import.meta.url)('./runner.cjs');
}

function wholeNumbers(fewest: number, most: number, example: string): (text: string) => number[] {
  return (text) => {
    const parts = text.split(/[,x]/).map((part) => part.trim());
    if (parts.length < fewest || parts.length > most || !parts.every((part) => /^\d{1,9}$/.test(part)))
      throw new InvalidArgumentError(`Write it as in ${example}.`);
    return parts.map(Number);
  };
}

function wholeNumber(text: string): number {
  if (!/^\d+(e\d+)?$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function addNamed(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return { ...earlier, [name.trim()]: value };
}

function addRunningFlags(command: Command): Command {
  return addSharedFlags(
    command
      .option('-c, --constant <name=value>', 'the value of an override; may be repeated', addConstant)
      .option('--diagnose', 'report indices out of bounds, NaNs, infinities, divisions by zero and data races')
      .option('--subgroup-size <size>', 'from 4 to 128; the default is 32', wholeNumber)
      .option(
        '--step-limit <count>',
        'how many passes of loops an invocation may make; the default is 1e8',
        wholeNumber,
      ),
  );
}

export function addRun(command: Command): void {
  addRunningFlags(
    command
      .description('call a function, dispatch or draw, on the CPU')
      .argument('<file>', 'the shader; `-` is standard input')
      .argument('[function]', 'the default is the one compute or fragment entry point')
      .argument('[arguments...]', 'for a call, each as JSON')
      .option(
        '-r, --resource <name=value>',
        'JSON, zeros:COUNT, or a JSON, PNG or binary file; may be repeated',
        addNamed,
      )
      .option('--resources <file>', 'a JSON object of resources by name')
      .option('--workgroups <x,y,z>', 'how many to dispatch; the default is 1', wholeNumbers(1, 3, '4 or 4,2,1'))
      .option(
        '--size <WxH>',
        'of the picture, and of storage textures; the default is 256x256',
        wholeNumbers(2, 2, '640x480'),
      )
      .option('--vertex <function>', 'draw triangles through this function, with a depth test')
      .option('--vertex-count <count>', 'the default is as many as the inputs give, or else 3', wholeNumber)
      .option('--instance-count <count>', 'the default is 1', wholeNumber)
      .option('--input <name=value>', "JSON or a JSON file for a stage's input; may be repeated", addNamed)
      .option('--indices <value>', 'JSON or a JSON file, for an indexed draw')
      .option('-o, --output <file>', 'the PNG file to draw to')
      .option('--save <name=file>', 'write a resource to a JSON, PNG or binary file; may be repeated', addNamed)
      .option('--json', 'print the results as JSON')
      .option(
        '--only <x,y,z>',
        'the invocation or pixel whose prints, trace and findings are shown',
        wholeNumbers(1, 3, '5 or 5,0,0'),
      )
      .option('--trace', "show each statement's values for one invocation")
      .option('-l, --layout <file>', 'the pipeline layout, as JSON'),
  ).action((path: string, name: string | undefined, args: string[], flags) => runner().run(path, name, args, flags));
}

export function addTest(command: Command): void {
  addRunningFlags(
    command
      .description('run the functions marked @test, on the CPU')
      .argument('[paths...]', 'shaders, or folders of them; the default is this folder')
      .option('-f, --filter <text>', 'run only the tests whose name holds this text')
      .option('-w, --watch', 'run again whenever a file changes')
      .option('--coverage <file>', 'write which lines ran, as lcov'),
  ).action((paths: string[], flags) => runner().test(paths, flags));
}
