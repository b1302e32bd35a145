/** A server's no. A source that is thrown one does not ask again before the server wants it to. */
export class Refusal extends Error {
  /** In milliseconds, from the answer's `Retry-After`. */
  readonly retryAfter: number | undefined;

  constructor(message: string, retryAfter?: number) {
    super(message);
    this.retryAfter = retryAfter;
  }
}
