// The types that public signatures name, so that a program can name them too.

export type {
  ColumnBase,
  Labels,
  NumberColumn,
  Settings,
  TextColumn,
  TransformContext,
} from '@mullion/data/dataset/dataset.ts';
export type { Decimal } from '@mullion/data/read/number.ts';
export type { DateOrder, Format, Layout } from '@mullion/data/read/selection.ts';
export type { Reducer } from '@mullion/data/transform/reducers.ts';
export type { AlertSettings, Firing } from '@mullion/sources/alerts/alert.ts';
export type { Surroundings } from '@mullion/sources/commands/shell.ts';
export type {
  ColumnInput,
  ReplaceVariables,
  VariableOption,
  VariableUse,
} from '@mullion/sources/data-source/data-source.ts';
export type { QuerySettings } from '@mullion/sources/data-source/query-source.ts';
export type { Access } from '@mullion/sources/http/access.ts';
export type { Secret } from '@mullion/sources/http/secret.ts';
export type { TlsSettings } from '@mullion/sources/http/tls.ts';
export type { PrometheusSettings } from '@mullion/sources/prometheus/from-prometheus.ts';
export type { Failure, FailureKind, SourceErrorOptions } from '@mullion/sources/source/failure.ts';
export type { SourceEvents, Timing } from '@mullion/sources/source/source.ts';
export type { Status } from '@mullion/sources/store/health.ts';
export type * from '../generated/definition.ts';
export type { BrowserTab, TabOptions } from './board/navigation/browser-tab.ts';
export type { ListedDashboard } from './board/navigation/folder.ts';
export type { OnceOptions, Sampled } from './board/once.ts';
export type { PanelNeeds, PanelRemarks, Presentation } from './panel-types/panel-type.ts';
export type { DashboardEvents } from './panels/dashboard.ts';
export type { PanelEvents } from './panels/panel.ts';
