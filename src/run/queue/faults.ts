import type { Address } from "./address.js";

/** As Redis words it for a command of our own, and for one inside a script. */
const FORBIDDEN = /NOPERM|ACL failure|user executing the script/;
const LASTING = /NOAUTH|WRONGPASS|\bOOM\b|unknown (Redis )?command/i;

export function isForbidden(reason: string): boolean {
  return FORBIDDEN.test(reason);
}

/** Other faults can pass: a broken connection, a server that is loading its data, or one with too many clients. */
export function isLasting(reason: string): boolean {
  return isForbidden(reason) || LASTING.test(reason);
}

export function connectionError({ shown }: Address, reason: string): Error {
  if (/NOAUTH|WRONGPASS/.test(reason))
    return new Error(
      `Redis at ${shown} refused the login (${reason}). Check the user and password in the URL.`,
    );
  if (isForbidden(reason))
    return new Error(
      `Redis at ${shown} refused a command (${reason}). Its user needs the rights ~credit-tail:* +@all -@dangerous.`,
    );
  if (/max number of clients/.test(reason))
    return new Error(
      `Redis at ${shown} is out of connections (${reason}). Raise its maxclients: a run takes two, and a worker three.`,
    );
  // A server that turns a client away closes the socket, and its reason can be lost with it.
  if (/EPIPE|ECONNRESET|Connection is closed/.test(reason))
    return new Error(
      `Redis at ${shown} closed the connection (${reason}). It may be out of connections (see its maxclients), or want TLS (rediss://).`,
    );
  return new Error(
    `Cannot reach Redis at ${shown} (${reason}). Check the address, and that the server is running.`,
  );
}

export function runError(address: Address, reason: string): Error {
  return isForbidden(reason)
    ? connectionError(address, reason)
    : new Error(`The run failed on Redis at ${address.shown}: ${reason}.`);
}

export function stallError({ shown }: Address): Error {
  return new Error(
    `The run makes no progress on the queue at ${shown}, although it has sent its work again. ` +
      "See the workers' logs, and whether Redis evicts keys (set maxmemory-policy noeviction) or is out of connections.",
  );
}
