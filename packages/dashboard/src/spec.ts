// What a dashboard says, whichever format it is in. Keys have the names of the options that they set.
import type { Options, themes, WidgetProps } from '@mullion/core';
import type { Link, Settings, Transform } from '@mullion/data/dataset/dataset.ts';
import type { Override } from '@mullion/data/display/settle.ts';
import type { Layout, Selection } from '@mullion/data/read/selection.ts';
import type { Calendar } from '@mullion/data/time/calendar.ts';
import type { AlertSettings } from '@mullion/sources/alerts/alert.ts';
import type { SessionSettings } from '@mullion/sources/commands/session.ts';
import type { DataSourceReference } from '@mullion/sources/data-source/data-source.ts';
import type { RequestSettings } from '@mullion/sources/data-source/request-spec.ts';
import type { Access } from '@mullion/sources/http/request.ts';
import type { QuerySpec } from '@mullion/sources/query/query.ts';
import type { Timing } from '@mullion/sources/source/source.ts';
import type { Variable } from '@mullion/sources/variables/variable.ts';
import type { Unit } from '@mullion/widgets';
import type { Cell } from './page/flow.ts';
import type { AnnotationLook, Presentation } from './panel-types/panel-type.ts';
import type { ActionSpec } from './schema/action-schema.ts';

/** Puts the values of variables in a name or a title. */
export type Substitute = (text: string) => string;

export type AccessSpec = Options<Omit<Access, 'env' | 'cwd' | 'username' | 'password'>>;

/** A query for a data source. Its text, its legend and its least steps may have variables in them. */
export type DataQuerySpec = { dataSource: DataSourceReference; query: string } & Options<
  RequestSettings &
    Pick<QuerySpec, 'legend' | 'maxSeries' | 'verbatim'> & {
      /** It is sent at the dashboard's refresh, and has no interval or polls of its own. */
      followsRefresh: boolean;
    }
>;

export type SourceSpec = Options<Timing> &
  Options<{
    /** The `query` of its datasets. Left out, it is its label, or else A, B and so on. */
    id: string;
  }> &
  Selection &
  Layout &
  (
    | { command: string | readonly string[] }
    | { stream: string | readonly string[] }
    | { stdin: boolean }
    | { file: string | readonly string[] }
    | DataQuerySpec
    | ({ url: string } & AccessSpec)
    | ({ session: readonly string[]; query: string } & Options<SessionSettings>)
  );

export type AlertSpec = Options<AlertSettings>;

/** Where a panel or a group goes, and how it is framed. */
export type FrameSpec = Options<
  Pick<WidgetProps, 'id' | 'border' | 'flex' | 'width' | 'height'> & {
    title: string;
    /** A variable. There is one copy for each of its values. */
    repeat: string;
  }
>;

/** What only some parents ask of a panel or a group. */
export type PlaceSpec = Options<
  Pick<WidgetProps, 'position' | 'left' | 'top' | 'zIndex' | 'minHeight'> & {
    /** In a `grid`. */
    cell: Cell;
    /** In a `grid`: how many copies of a repeated panel go side by side. 1 keeps its width. */
    perRow: number;
    /** In `sections`: it starts with only its title showing. */
    folded: boolean;
  }
>;

/** Events to mark on a time axis: one at a time that is given, or those that a source finds. */
export type AnnotationSpec = AnnotationLook &
  (
    | { time: string; end?: string | null | undefined }
    | { source: SourceSpec }
    | { problem: string }
  );

export interface PanelSpec extends FrameSpec, PlaceSpec {
  /** The name of one of our panel types, or of a user's own. */
  type: string;
  /** Markdown needs none: its `content` is an option. */
  source: readonly SourceSpec[];
  alerts?: readonly AlertSpec[] | null | undefined;
  annotations?: readonly AnnotationSpec[] | null | undefined;
  /** For a table. */
  actions?: readonly ActionSpec[] | null | undefined;
  /** For the panel, where its widget takes none. */
  unit?: Unit | null | undefined;
  /** For its type's `create`. */
  options: Readonly<Record<string, unknown>>;

  /** What is missing for it to be shown. Such a panel asks nothing, and shows only this. */
  unsupported?: string | undefined;
  /** Its own. It is empty, and not left out, where only its columns have some. */
  links?: readonly Link[] | undefined;
  /** For the inspector. */
  description?: string | null | undefined;
  /** They get the datasets of all its sources, and only once every source has answered. */
  transforms?: ((substitute: Substitute) => readonly Transform[]) | undefined;
  /** For every column, after the transforms. */
  settings?: Settings | undefined;
  overrides?: ((substitute: Substitute) => readonly Override[]) | undefined;
  presentation?: Presentation | undefined;
  /** The start of a time range of its own, up to now, such as `24h` or `now/d`. */
  from?: string | null | undefined;
  /** How far back its time range is moved, such as `1d`. */
  shift?: string | null | undefined;
}

export type ContentsSpec =
  | { rows: readonly NodeSpec[] }
  | { columns: readonly NodeSpec[] }
  | { pages: readonly NodeSpec[] }
  /** Panels that each have a `cell`. They flow where they would be too narrow, and the page scrolls. */
  | { grid: readonly NodeSpec[] }
  /** Groups down a page that scrolls. One with a title can be folded. */
  | { sections: readonly NodeSpec[] };

export type NodeSpec = PanelSpec | (FrameSpec & PlaceSpec & ContentsSpec);

export type SettingsSpec = Options<
  Calendar & {
    title: string;
    /** To find it by in a folder. */
    tags: readonly string[];
    /** What Grafana's links call it. */
    uid: string;
    links: readonly Link[];
    theme: keyof typeof themes;
    history: number;
    /** Environment variables for commands. */
    variables: Readonly<Record<string, string>>;
    /** Variables for queries and titles, whose values can be picked. */
    pickers: readonly Variable[];
    /** For every panel that has a time axis. */
    annotations: readonly AnnotationSpec[];
    /** The time range, as `now-6h` and `now`. */
    from: string;
    to: string;
    /** The milliseconds between refreshes of the queries that follow the dashboard's. */
    refresh: number;
  }
>;

export type DashboardSpec = SettingsSpec & ContentsSpec;
