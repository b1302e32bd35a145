import { check, Emitter, is, type Options, type Rule } from '@mullion/core';
import type { ServerMessage, TabStatus } from './web/messages.ts';

export interface TabEvents {
  /** The viewer has gone back or forward, and `query` is that of the address that they are at now. */
  navigate: { readonly query: URLSearchParams };
}

/** @internal The way to the page. Sending returns whether it could be done. */
interface TabChannel {
  send(message: ServerMessage): boolean;
  sendFile(name: string, bytes: Buffer): boolean;
  fail(error: unknown): void;
}

/** The socket's address has these for itself. */
const RESERVED = ['token', 'width', 'height'];
/** A longer address would not pass nginx, and the page could not be reloaded. */
const MAX_QUERY_LENGTH = 7000;
const MAX_TITLE_LENGTH = 500;

const statusRule = is.oneOf('normal', 'warning', 'danger');
const optionsRule = is.shape({ history: is.oneOf('replace', 'push') });
const dataRule: Rule = {
  expected: 'a string or a Uint8Array',
  test: (value) => typeof value === 'string' || value instanceof Uint8Array,
};

/**
 * A viewer's tab in their browser: its address, its title, and its downloads.
 *
 * @example
 * const show = (query: URLSearchParams) => (text.content = query.get('page') ?? 'home');
 * show(tab.query);
 * tab.on('navigate', ({ query }) => show(query));
 */
export class Tab extends Emitter<TabEvents> {
  readonly #channel: TabChannel;
  #query: string;
  #title: string;
  #status: TabStatus = 'normal';
  #navigations = 0;

  /** @internal */
  constructor(channel: TabChannel, query: URLSearchParams, title: string) {
    super();
    this.#channel = channel;
    this.#query = withoutReserved(query);
    this.#title = title;
    // An async listener's failure goes to `reportError` only where errors are listened for.
    this.on('error' as never, () => {});
  }

  /** A copy of the address's query parameters. The viewer can write anything there, so check them. */
  get query(): URLSearchParams {
    return new URLSearchParams(this.#query);
  }

  /** @defaultValue the `title` option of `serve` */
  get title(): string {
    return this.#title;
  }

  set title(title: string) {
    check('Tab: title', title, is.string);
    this.#show(title, this.#status);
  }

  /**
   * Colours the icon, and marks the title, so that it is seen while the tab is in the background.
   * @defaultValue `'normal'`
   */
  get status(): TabStatus {
    return this.#status;
  }

  set status(status: TabStatus) {
    check('Tab: status', status, statusRule);
    this.#show(this.#title, status);
  }

  /**
   * Replaces all of the address's query parameters. With `history: 'push'`, Back returns to the old
   * ones. It raises no event, and returns false if they are too long for an address.
   */
  setQuery(
    parameters: URLSearchParams | Readonly<Record<string, string>>,
    options?: Options<{ /** @defaultValue `'replace'` */ history: 'replace' | 'push' }>,
  ): boolean {
    check('Tab.setQuery: parameters', parameters, is.object);
    check('Tab.setQuery: options', options ?? {}, optionsRule);

    const query = withoutReserved(parameters);
    if (query.length > MAX_QUERY_LENGTH) return false;
    if (query === this.#query) return true;

    this.#query = query;
    const push = options?.history === 'push';
    this.#channel.send({ type: 'query', query, push, navigations: this.#navigations });
    return true;
  }

  /** Has the browser save a file. It returns false for one over 12 MiB, or if the viewer has gone. */
  download(name: string, data: string | Uint8Array): boolean {
    check('Tab.download: name', name, is.string);
    check('Tab.download: data', data, dataRule);
    return this.#channel.sendFile(name, Buffer.from(data));
  }

  /** Opens a link in a new tab. It returns false unless the link is HTTP or HTTPS. */
  open(url: string): boolean {
    check('Tab.open: url', url, is.string);
    return (
      /^https?:\/\//i.test(url) && URL.canParse(url) && this.#channel.send({ type: 'open', url })
    );
  }

  /** @internal Takes the page's address, after so many more moves through its history. */
  navigated(query: string, count: number): void {
    this.#navigations += count;
    this.#query = withoutReserved(query);
    try {
      this.emit('navigate', { query: this.query });
    } catch (error) {
      this.reportError(error);
    }
  }

  /** @internal What a listener throws ends this viewer, and no other. */
  reportError(error: unknown): void {
    this.#channel.fail(error);
  }

  #show(title: string, status: TabStatus): void {
    if (title === this.#title && status === this.#status) return;

    this.#title = title;
    this.#status = status;
    this.#channel.send({ type: 'title', title: title.slice(0, MAX_TITLE_LENGTH), status });
  }
}

function withoutReserved(given: URLSearchParams | Record<string, string> | string): string {
  const query = new URLSearchParams(given);
  for (const name of RESERVED) query.delete(name);
  return query.toString();
}
