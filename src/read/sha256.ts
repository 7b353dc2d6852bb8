import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";

/** Web Crypto is far quicker on large files, but Node takes longer to load it than to hash a small one. */
const WEB_CRYPTO_FROM = 20_000;

export async function sha256Hex(bytes: Uint8Array): Promise<string> {
  // Pages served over plain HTTP have no crypto.subtle, and it does not take shared memory.
  const subtle =
    bytes.length >= WEB_CRYPTO_FROM && bytes.buffer instanceof ArrayBuffer && globalThis.crypto?.subtle;
  return bytesToHex(
    subtle ? new Uint8Array(await subtle.digest("SHA-256", bytes as BufferSource)) : sha256(bytes),
  );
}
