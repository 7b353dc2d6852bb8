// Loaded only when needed. Imported dynamically itself, this CommonJS package would lose its names in a bundle.
export { analyse } from "chardet";
