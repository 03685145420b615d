import * as modules from 'node:module';

interface ResolveContext {
  readonly parentURL?: string;
}
type Resolve = (specifier: string, context: ResolveContext) => unknown;
type ResolveHook = (specifier: string, context: ResolveContext, next: Resolve) => unknown;

/** Node 22.15 added this, and Node 26 warns of the older `register`. */
interface NewerModules {
  readonly registerHooks?: (hooks: { resolve: ResolveHook }) => void;
}

/** The names under which we may have what a plugin imports: the command is installed as foodweb or as @foodweb/cli. */
function ourNames(specifier: string): string[] {
  const part = /^@?foodweb\/(.+)/.exec(specifier)?.[1];
  return part === undefined ? [] : [`foodweb/${part}`, `@foodweb/${part}`];
}

function resolve(specifier: string, context: ResolveContext, next: Resolve): unknown {
  try {
    return next(specifier, context);
  } catch (error) {
    for (const ours of ourNames(specifier)) {
      try {
        return next(ours, { ...context, parentURL: import.meta.url });
      } catch {
        // The other name may do.
      }
    }
    throw error;
  }
}

/** The same for `register`, which runs it on a thread of its own, where `next` is asynchronous. */
const THREADED_HOOK = `
const ourNames = ${ourNames.toString()};
export async function resolve(specifier, context, next) {
  try {
    return await next(specifier, context);
  } catch (error) {
    for (const ours of ourNames(specifier)) {
      try {
        return await next(ours, { ...context, parentURL: ${JSON.stringify(import.meta.url)} });
      } catch {}
    }
    throw error;
  }
}`;

let registered = false;

/** Lets a plugin in any folder import foodweb. A copy that is installed beside it comes first. */
export function offerOurPackages(plugin: string): void {
  if (registered || canImportFoodweb(plugin)) return;
  const { register, registerHooks }: Pick<typeof modules, 'register'> & NewerModules = modules;
  if (registerHooks !== undefined) registerHooks({ resolve });
  else register(`data:text/javascript,${encodeURIComponent(THREADED_HOOK)}`);
  registered = true;
}

function canImportFoodweb(plugin: string): boolean {
  try {
    modules.createRequire(plugin).resolve('foodweb/core');
    return true;
  } catch {
    return false;
  }
}
