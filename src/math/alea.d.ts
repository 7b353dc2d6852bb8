// The package's main entry also loads six other generators and node:crypto, which slows start-up.
declare module "seedrandom/lib/alea.js" {
  export default function alea(seed: string): { int32(): number };
}
