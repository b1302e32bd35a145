export type { Alert } from './alerts/alert.ts';
export {
  type DashboardFile,
  type LoadOptions,
  loadDashboard,
  type SharedDashboard,
  type ShareOptions,
} from './board/load.ts';
export type { Column, Dataset, Transform } from './data/dataset.ts';
export { transformsFrom } from './files/transform-schema.ts';
export { Dashboard, type DashboardProps } from './panels/dashboard.ts';
export { Panel, type PanelProps, type PanelReport } from './panels/panel.ts';
export { fromPrometheus, type PrometheusOptions } from './prometheus/source.ts';
export type { Selection } from './read/selection.ts';
export { type CommandOptions, fromCommand, fromStream } from './sources/commands/command.ts';
export { fromFile } from './sources/files/file.ts';
export { fromFunction } from './sources/function.ts';
export { fromHttp, type HttpOptions } from './sources/http/http.ts';
export { fromStdin } from './sources/lines.ts';
export type { Feed, Sample, Source } from './sources/source.ts';
