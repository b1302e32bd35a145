// Whom we trust and who we are over TLS, and its failures in words.
import type { ConnectionOptions } from 'node:tls';
import { is, type Options, type Rule } from '@mullion/core';
import { readSecret, readSecretFile, type Secret, secretRule } from './secret.ts';

/** Certificates and keys are PEM. Their files are read for each request, so they can be rotated. */
export interface TlsSettings {
  /** The certificates of the authorities to trust, in the place of the usual ones. */
  caFile: string;
  /** A client certificate. */
  certFile: string;
  /** Its private key. The default is to look in the certificate's file. */
  keyFile: string;
  /** The text of `caFile`, which this wins over. */
  ca: Secret;
  /** The text of `certFile`. */
  cert: Secret;
  /** The text of `keyFile`. */
  key: Secret;
  /** The name that the server's certificate must have. The default is the URL's host. */
  serverName: string;
  /** Accepts any certificate, so that anyone on the network can pose as the server. */
  insecureSkipVerify: boolean;
}

export const tlsRule: Rule = is.shape({
  caFile: is.string,
  certFile: is.string,
  keyFile: is.string,
  ca: secretRule,
  cert: secretRule,
  key: secretRule,
  serverName: is.string,
  insecureSkipVerify: is.boolean,
});

const CERTIFICATE = /^-----BEGIN (?:TRUSTED )?CERTIFICATE-----$/m;
const PRIVATE_KEY = /^-----BEGIN [A-Z ]*PRIVATE KEY-----$/m;

/** By OpenSSL's code or message. Over TLS 1.2, every alert has the one code EPROTO. */
const REASONS: readonly (readonly [RegExp, string])[] = [
  [/wrong version number|packet length too long/, 'does not speak TLS. Try http://'],
  [/CERT_HAS_EXPIRED/, 'has a certificate that has expired'],
  [/CERT_NOT_YET_VALID/, "has a certificate that is not valid yet. Check this machine's clock"],
  [
    /SELF_SIGNED|UNABLE_TO_(?:GET_ISSUER|VERIFY)|CERT_UNTRUSTED|CERT_SIGNATURE_FAILURE/,
    'has a certificate that is self-signed, or from an authority that is not trusted. Give its CA certificate',
  ],
  [/KEY_VALUES_MISMATCH/, "was not asked, as the client key is not the client certificate's"],
  [/^ERR_OSSL/, 'was not asked, as the client certificate or its key cannot be read'],
  [/alert certificate required/, 'requires a client certificate'],
  [/alert certificate expired/, 'refused the client certificate, which has expired'],
  [/alert unknown ca/, 'refused the client certificate, whose authority it does not trust'],
  [/alert protocol version|unsupported protocol/, 'has no version of TLS in common with us'],
  [/unrecognized name/, 'has no certificate for this server name'],
];

/** The options of Node's `tls.connect` for some settings. */
export async function readTlsOptions(
  settings: Options<TlsSettings>,
  cwd: string | null | undefined,
): Promise<ConnectionOptions> {
  async function read(part: 'ca' | 'cert' | 'key', what: string): Promise<string | undefined> {
    const [text, file] = [settings[part], settings[`${part}File`]];
    if (text) return tidyPem(await readSecret(text, what, cwd));
    return file ? tidyPem(await readSecretFile(file, what, cwd)) : undefined;
  }

  const ca = await read('ca', 'the CA certificate');
  const cert = await read('cert', 'the client certificate');
  const key = (await read('key', 'the client key')) ?? cert;

  if (ca !== undefined && !CERTIFICATE.test(ca)) throw new Error('The CA certificate is not PEM.');
  if (key !== undefined) {
    if (cert === undefined) throw new Error('A client key needs its client certificate.');
    if (!CERTIFICATE.test(cert)) throw new Error('The client certificate is not PEM.');
    if (!PRIVATE_KEY.test(key)) throw new Error('The client certificate needs its key, as PEM.');
    if (/ENCRYPTED[ \n]/.test(key))
      throw new Error('The client key has a passphrase. Give it without one.');
  }

  return {
    ...(ca && { ca }),
    ...(cert && { cert, key }),
    ...(settings.serverName && { servername: settings.serverName }),
    ...(settings.insecureSkipVerify && { rejectUnauthorized: false }),
  };
}

/** What follows the host's name in a message, if the error is one of TLS. */
export function explainTlsError(error: Error, hasClientCertificate: boolean): string | undefined {
  const { code, message, host } = error as NodeJS.ErrnoException & { host?: string };
  const text = `${code} ${message}`;

  const [, reason] = REASONS.find(([form]) => form.test(text)) ?? [];
  if (reason) return reason;
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return `has a certificate that is not for ${host}. Give the server name that it is for`;

  if (
    /alert (?:handshake failure|\w+ certificate|certificate|access denied|decrypt error)/.test(text)
  ) {
    return hasClientCertificate
      ? 'refused the client certificate'
      : 'refused the TLS handshake, and may require a client certificate';
  }
  return /^(?:EPROTO|ERR_SSL)/.test(text) ? 'failed in the TLS handshake' : undefined;
}

/** In a variable or in folded YAML, the line breaks of PEM often become spaces or `\n`. */
function tidyPem(text: string): string {
  return text
    .replaceAll('\\n', '\n')
    .replace(/-----[A-Z\d ]+-----|\s+/g, (piece) => (piece.startsWith('-') ? `\n${piece}\n` : '\n'))
    .replace(/\n+/g, '\n');
}
