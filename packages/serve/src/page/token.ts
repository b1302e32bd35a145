// A cookie would be sent to every port of the host. The browser's storage belongs to one origin.
import type { Names } from '../web/messages.ts';

const HEADER: Names['tokenHeader'] = 'x-mullion-token';
const TIMEOUT_MS = 5000;

/** Servers behind one proxy differ by their paths. */
const KEY = `mullion token ${location.pathname}`;

export function fetchWithToken(
  name: string,
  token: string,
  signal?: AbortSignal,
): Promise<Response> {
  return fetch(`./${name}`, { headers: { [HEADER]: token }, signal: signal ?? null });
}

/**
 * The token that is given, or else the one that is remembered, if the server takes it. Another tab
 * may have stored a newer one. It throws if the server cannot be asked.
 */
export async function findToken(given: string | null): Promise<string | undefined> {
  for (const token of new Set([given, withStorage(() => localStorage.getItem(KEY))])) {
    if (!token || !/^[\w-]+$/.test(token)) continue;

    const { ok, status } = await fetchWithToken(
      'settings.json',
      token,
      AbortSignal.timeout(TIMEOUT_MS),
    );
    if (status === 401) continue;
    if (!ok) throw new Error(`The server answered HTTP ${status}.`);

    withStorage(() => localStorage.setItem(KEY, token));
    return token;
  }
  return undefined;
}

/** A browser may refuse storage. The token then lasts until the page is reloaded. */
function withStorage<Value>(use: () => Value): Value | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
