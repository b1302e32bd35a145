export type { Column, Dataset, Transform } from '@mullion/data/dataset/dataset.ts';
export type { Selection } from '@mullion/data/read/selection.ts';
export type { Alert } from '@mullion/sources/alerts/alert.ts';
export { type CommandOptions, fromCommand, fromStream } from '@mullion/sources/commands/command.ts';
export type {
  CompletionRequest,
  DataSource,
  DatasetInput,
  QueryRequest,
  QueryResult,
} from '@mullion/sources/data-source/data-source.ts';
export { fromFile } from '@mullion/sources/files/file.ts';
export { fromHttp, type HttpOptions } from '@mullion/sources/http/http.ts';
export {
  fromPrometheus,
  type PrometheusOptions,
} from '@mullion/sources/prometheus/from-prometheus.ts';
export { SourceError } from '@mullion/sources/source/failure.ts';
export { fromFunction } from '@mullion/sources/source/function.ts';
export { fromStdin } from '@mullion/sources/source/lines.ts';
export type { Feed, Sample, Source } from '@mullion/sources/source/source.ts';
export type { LoadOptions } from './board/file-reader.ts';
export {
  type DashboardFile,
  type DashboardFolder,
  loadDashboard,
  loadDashboardFolder,
  type SharedDashboard,
  type ShareOptions,
} from './board/load.ts';
export type { ControlOptions, ViewSettings } from './controls/options.ts';
export type { PanelData, PanelType } from './panel-types/panel-type.ts';
export { Dashboard, type DashboardProps } from './panels/dashboard.ts';
export { Panel, type PanelProps, type PanelReport } from './panels/panel.ts';
export { transformsFrom } from './schema/transform-schema.ts';
export type * from './signature-types.ts';
