// The package's main entry also loads six other generators and node:crypto, which slows start-up.
declare module "seedrandom/lib/alea.js" {
  const module: { alea(seed: string): { int32(): number } };
  export default module;
}
