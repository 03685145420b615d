/** On other processors Node's compiler fuses products with sums, and a later Node may round as browsers do. */
export const ROUNDS_AS_FDLIBM =
  process.arch === 'x64' && Number.parseInt(process.versions.node, 10) <= 24;
