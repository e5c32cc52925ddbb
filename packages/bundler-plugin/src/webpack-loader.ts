/** webpack wants a loader in a file of its own. The plugin passes in the work. */
import type { LoaderContext } from 'webpack';

interface Options {
  load(context: LoaderContext<Options>, incoming: string): string;
}

export default function loader(this: LoaderContext<Options>, incoming: string): string {
  return this.getOptions().load(this, incoming);
}
