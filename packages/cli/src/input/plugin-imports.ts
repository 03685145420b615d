import { createRequire, register } from 'node:module';

// Node runs this on a thread of its own. The command is installed as foodweb or as @foodweb/cli.
const HOOK = `
export async function resolve(specifier, context, next) {
  try {
    return await next(specifier, context);
  } catch (error) {
    const part = /^@?foodweb\\/(.+)/.exec(specifier)?.[1];
    for (const ours of part ? ['foodweb/' + part, '@foodweb/' + part] : []) {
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
  register(`data:text/javascript,${encodeURIComponent(HOOK)}`);
  registered = true;
}

function canImportFoodweb(plugin: string): boolean {
  try {
    createRequire(plugin).resolve('foodweb/core');
    return true;
  } catch {
    return false;
  }
}
