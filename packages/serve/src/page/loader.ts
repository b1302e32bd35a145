// The script inside the document. It takes the token out of the address, and fetches the rest with it.
import { fetchWithToken, findToken } from './token.ts';

const form = document.querySelector('form')!;
const input = form.querySelector('input')!;
const problem = form.querySelector('output')!;

async function signIn(given: string | null): Promise<void> {
  form.hidden = true;
  try {
    const token = await findToken(given);
    if (token) return await load(token);

    problem.value = given ? 'The server does not take that token. It may have been restarted.' : '';
  } catch (error) {
    problem.value = `The page could not be loaded. ${(error as Error).message}`;
  }
  problem.hidden = problem.value === '';
  form.hidden = false;
  input.focus();
}

async function load(token: string): Promise<void> {
  const script = await (await fetchWithToken('page.js', token)).blob();
  const page: typeof import('./main.ts') = await import(URL.createObjectURL(script));
  await page.start(token);
  form.remove();
}

form.onsubmit = (event) => {
  event.preventDefault();
  void signIn(/token=([\w-]+)/.exec(input.value)?.[1] ?? input.value.trim());
};

const address = new URL(location.href);
const given = address.searchParams.get('token');
if (given !== null) {
  address.searchParams.delete('token');
  history.replaceState(null, '', address);
}
void signIn(given);
