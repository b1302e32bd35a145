import { check, is, type Options, type Rule } from '@mullion/core';

/** Whoever passes one of these is told so, and disconnected. */
export interface Limits {
  /**
   * In browsers and over SSH together.
   * @defaultValue `100`
   */
  viewers: number;
  /**
   * The connections to each port that are not yet viewers.
   * @defaultValue `100`
   */
  pendingLogins: number;
  /**
   * The milliseconds in which a connection must become a viewer.
   * @defaultValue `60_000`
   */
  loginTimeout: number;
  /**
   * The columns of a viewer's screen.
   * @defaultValue `640`
   */
  width: number;
  /**
   * The rows of a viewer's screen.
   * @defaultValue `200`
   */
  height: number;
  /**
   * The bytes that a connection may send at once, as in a paste.
   * @defaultValue `131_072`
   */
  inputSize: number;
  /**
   * The bytes that it may go on to send in each second.
   * @defaultValue `32_768`
   */
  inputRate: number;
}

export type SshOptions = {
  /** A file of the public keys that may connect, one on each line. It is read at each login. */
  authorizedKeys: string;
} & Options<{
  /**
   * `0` takes any that is free.
   * @defaultValue `2222`
   */
  port: number;
  /**
   * The file of the server's private key, which is made if it is missing.
   * @defaultValue `mullion/ssh_host_ed25519_key` in the user's state folder
   */
  hostKey: string;
}>;

export type ServeOptions = Options<{
  /**
   * The address to listen on.
   * @defaultValue `'127.0.0.1'`
   */
  host: string;
  /**
   * The port for browsers. `0` takes any that is free.
   * @defaultValue `8080`, or none if `ssh` is given
   */
  port: number;
  /**
   * The address at which browsers find the page, if that is a proxy's or has another name.
   * @defaultValue none
   */
  publicUrl: string;
  /**
   * A file that keeps the token, so that the URL outlives a restart. It is made if it is missing.
   * @defaultValue none, and each start has a new token
   */
  tokenFile: string;
  /**
   * The page's title.
   * @defaultValue `'Mullion'`
   */
  title: string;
  /** @defaultValue none, and SSH is not served */
  ssh: SshOptions;
  /** @defaultValue those that `Limits` gives */
  limits: Options<Limits>;
}>;

const DEFAULT_LIMITS: Limits = {
  viewers: 100,
  pendingLogins: 100,
  loginTimeout: 60_000,
  width: 640,
  height: 200,
  inputSize: 128 * 1024,
  inputRate: 32 * 1024,
};

const port = is.integer({ min: 0, max: 65_535 });
const count = is.integer({ min: 1, max: 2 ** 31 - 1 });
const side = is.integer({ min: 1, max: 2000 });
/** Any less, and an SSH login would not fit. */
const inputSize = is.integer({ min: 16 * 1024, max: 2 ** 31 - 1 });

/** Node takes an empty host for every address. */
const name: Rule = {
  expected: 'a string that is not empty',
  test: (value) => typeof value === 'string' && value.trim() !== '',
};

const url: Rule = {
  expected: 'a URL that starts with http:// or https://',
  test: (value) => typeof value === 'string' && /^https?:\/\//i.test(value) && URL.canParse(value),
};

const optionsRule = is.shape({
  host: name,
  port,
  publicUrl: url,
  tokenFile: name,
  title: is.string,
  ssh: is.shape({ authorizedKeys: name, port, hostKey: name }, { required: ['authorizedKeys'] }),
  limits: is.shape({
    viewers: count,
    pendingLogins: count,
    loginTimeout: count,
    width: side,
    height: side,
    inputSize,
    inputRate: count,
  }),
});

export function checkOptions(options: ServeOptions): void {
  check('serve: options', options, optionsRule);
}

export function limitsOf({ limits }: ServeOptions): Limits {
  const given = Object.entries(limits ?? {}).filter(([, value]) => value != null);
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
}
