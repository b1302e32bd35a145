import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, onTestFinished } from 'vitest';

export const hasOpenssl = spawnSync('openssl', ['version']).status === 0;

export const folder = mkdtempSync(join(tmpdir(), 'mullion-tls-'));
afterAll(() => rmSync(folder, { recursive: true }));

export const pem = (name) => readFileSync(join(folder, name), 'utf8');

function issue(name, ...more) {
  const make = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.pem`;
  execFileSync('openssl', [...make.split(' '), ...more], { cwd: folder, stdio: 'ignore' });
}

if (hasOpenssl) {
  const signed = ['-CA', 'ca.pem', '-CAkey', 'ca.key'];
  issue('ca');
  issue('server', ...signed, '-addext', 'subjectAltName=IP:127.0.0.1,DNS:metrics.test');
  issue('client', ...signed);
}

/** Unless it has a listener, it answers with the name in the client's certificate and the headers. */
export async function serveTls(options = {}, listener = undefined) {
  const tell = ({ socket, headers }, response) =>
    response.end(JSON.stringify({ client: socket.getPeerCertificate().subject?.CN, headers }));
  const identity = { cert: pem('server.pem'), key: pem('server.key'), ca: pem('ca.pem') };
  const server = createServer({ ...identity, ...options }, listener ?? tell);

  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return { server, url: `https://127.0.0.1:${server.address().port}` };
}
