// What a dashboard file says, whichever format it is in. Keys have the names of the options that they set.
import type { Options, themes, WidgetProps } from '@mullion/core';
import type { Unit } from '@mullion/widgets';
import type { AlertSettings } from '../panels/alerts.ts';
import type { Selection } from '../reading/selection.ts';
import type { PrometheusSettings } from '../sources/prometheus.ts';
import type { Access } from '../sources/request.ts';
import type { SessionSettings } from '../sources/session.ts';
import type { Timing } from '../sources/source.ts';

export type AccessModel = Options<Omit<Access, 'env'>>;

export type SourceModel = Options<Timing> &
  Selection &
  (
    | { command: string }
    | { stream: string }
    | { stdin: boolean }
    | { file: string }
    | ({ prometheus: string } & Options<PrometheusSettings> & AccessModel)
    | ({ url: string } & AccessModel)
    | ({ session: readonly string[]; query: string } & Options<SessionSettings>)
  );

export type AlertModel = Options<AlertSettings>;

/** Where a panel or a group goes, and how it is framed. */
export type FrameModel = Options<
  Pick<WidgetProps, 'id' | 'border' | 'flex' | 'width' | 'height'> & { title: string }
>;

/** For sampler's components, which each have a place of their own. */
export type PlaceModel = Options<Pick<WidgetProps, 'position' | 'left' | 'top'>>;

export type WidgetType =
  | 'lineChart'
  | 'barChart'
  | 'sparkline'
  | 'heatmap'
  | 'gauge'
  | 'stat'
  | 'table'
  | 'log'
  | 'text'
  | 'bigText';

export interface PanelModel extends FrameModel, PlaceModel {
  type: WidgetType;
  source: readonly SourceModel[];
  alerts?: readonly AlertModel[] | null | undefined;
  /** For the panel, where its widget takes none. */
  unit?: Unit | null | undefined;
  /** For the widget's constructor. */
  options: Readonly<Record<string, unknown>>;
}

export type ContentsModel =
  | { rows: readonly NodeModel[] }
  | { columns: readonly NodeModel[] }
  | { pages: readonly NodeModel[] };

export type NodeModel = PanelModel | (FrameModel & ContentsModel);

export type SettingsModel = Options<{
  title: string;
  theme: keyof typeof themes;
  history: number;
  variables: Readonly<Record<string, string>>;
}>;

export type DashboardModel = SettingsModel & ContentsModel;
