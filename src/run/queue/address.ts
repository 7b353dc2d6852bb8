import type { RedisOptions } from "ioredis";
import { InputError } from "../../input/error.js";

// It does not quote what it got: in a malformed URL, any part might be the password.
const EXPECTED =
  "Expected the queue as redis://[[user]:password@]host[:port][/database], or rediss://… for TLS. " +
  "Characters such as / ? # % in a password must be percent-encoded.";

export interface Address {
  /** The URL without its user and password: the only form that is ever shown. */
  shown: string;
  options(): Pick<RedisOptions, "host" | "port" | "db" | "username" | "password" | "tls">;
  /** The words of someone else's error, with the password taken out. The error itself can hold it, and is dropped. */
  reasonOf(error: unknown): string;
}

function parse(text: string): { url: URL; username: string; password: string } {
  try {
    const url = new URL(text);
    return { url, username: decodeURIComponent(url.username), password: decodeURIComponent(url.password) };
  } catch {
    throw new InputError(EXPECTED);
  }
}

export function parseAddress(text: string): Address {
  const { url, username, password } = parse(text);
  const { protocol, hostname, pathname, search, hash } = url;
  if (!/^rediss?:$/.test(protocol) || !hostname || !/^(\/\d*)?$/.test(pathname) || search || hash)
    throw new InputError(EXPECTED);
  const host = hostname.replace(/^\[|\]$/g, "");
  const port = Number(url.port || 6379);
  const db = Number(pathname.slice(1));
  // Hosted servers pick their certificate by name, and TLS allows no address there.
  const tls = /^[\d.]+$|:/.test(host) ? {} : { servername: host };
  return {
    shown: `${protocol}//${hostname}:${port}${db ? `/${db}` : ""}`,
    options: () => ({ host, port, db, username, password, ...(protocol === "rediss:" && { tls }) }),
    reasonOf(error) {
      const { message, code } = error as { message?: string; code?: string };
      const reason = (message || code || String(error)).split("\n")[0].replace(/\.$/, "");
      return password ? reason.replaceAll(password, "***").replaceAll(url.password, "***") : reason;
    },
  };
}
