import type { Options } from '@mullion/core';
import type { DataSourceReference } from '../data-source/data-source.ts';

/** The value that stands for every option. */
export const ALL = '$__all';
/** The value of an interval that follows the time range. */
export const AUTO = '$__auto';

export interface Choice {
  readonly value: string;
  readonly label: string;
}

/** Where a variable's options come from. */
export type Origin =
  | { readonly kind: 'list'; readonly choices: readonly Choice[] }
  /** Any text can be typed. */
  | { readonly kind: 'text' }
  | ({
      readonly kind: 'query';
      readonly dataSource: DataSourceReference;
      readonly query: string;
    } & Options<{
      /** Keeps the options that match, or what its group does. It may have variables in it. */
      pattern: string;
      /** Left out, they stay as the server gave them. */
      sort: 'text' | 'caseless' | 'number' | 'natural';
      descending: boolean;
    }>)
  /** Its options cannot be had, for this reason. A value that it is given still works. */
  | { readonly kind: 'unsupported'; readonly reason: string };

/** A name in queries and titles, whose value the viewer can pick. */
export type Variable = { readonly name: string; readonly origin: Origin } & Options<{
  /** @defaultValue the name */
  label: string;
  /** What is picked at the start, as far as it is among the options. `ALL` may be. */
  initial: readonly string[];
  multiple: boolean;
  /** Offers `ALL`. */
  all: boolean;
  /** What `ALL` is in a query, as it stands. Left out, it is every option. */
  allValue: string;
  /** Offers `AUTO`: the time range over `steps`, and at least `least`, such as `10s`. */
  auto: { readonly steps: number; readonly least: string };
  /** It is not in the bar, and only the command line sets it. */
  hidden: boolean;
}>;
