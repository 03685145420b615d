export async function bundleExplorer() {}
