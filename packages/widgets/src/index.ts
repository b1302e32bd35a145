export { formatValue, type Unit, type UnitName } from './charts/axes/units.ts';
export { BarChart, type BarChartProps } from './charts/bar-chart.ts';
export { BigText, type BigTextProps } from './charts/big-text.ts';
export type { Brush } from './charts/brush.ts';
export { Canvas, type CanvasProps } from './charts/canvas.ts';
export { Gauge, type GaugeProps } from './charts/gauge.ts';
export { Heatmap, type HeatmapProps } from './charts/heatmap.ts';
export { LineChart, type LineChartProps, type LineSeries } from './charts/line-chart.ts';
export { drawBar } from './charts/marks/bar.ts';
export type { Gradient, Threshold } from './charts/marks/colors.ts';
export { type TimePoint, TimeSeries } from './charts/series/time-series.ts';
export type { Series, Values } from './charts/series/values.ts';
export { Sparkline, type SparklineProps } from './charts/sparkline.ts';
export { Stat, type StatProps } from './charts/stat.ts';
export type { Column } from './data/columns.ts';
export { List, type ListProps } from './data/list.ts';
export { Log, type LogProps } from './data/log.ts';
export { Markdown, type MarkdownProps } from './data/markdown/markdown.ts';
export type { Sort } from './data/sorting.ts';
export { Table, type TableProps } from './data/table.ts';
export { Tree, type TreeProps } from './data/tree.ts';
export type { TreeNode } from './data/tree-nodes.ts';
export { Button, type ButtonProps } from './forms/button.ts';
export { Checkbox, type CheckboxProps } from './forms/checkbox.ts';
export type { Choice } from './forms/choices.ts';
export { Field, type FieldProps } from './forms/field.ts';
export { Form, type FormProps } from './forms/form.ts';
export { RadioGroup, type RadioGroupProps } from './forms/radio-group.ts';
export { Select, type SelectProps } from './forms/select.ts';
export { TextArea, type TextAreaProps } from './forms/text-area.ts';
export { TextInput, type TextInputProps } from './forms/text-input.ts';
export {
  type AlertOptions,
  alert,
  type ConfirmOptions,
  confirm,
  type PromptOptions,
  prompt,
} from './overlays/ask.ts';
export { Dialog, type DialogButton, type DialogProps } from './overlays/dialog.ts';
export { Help, type HelpProps, showHelp } from './overlays/help.ts';
export { KeyHints, type KeyHintsProps } from './overlays/key-hints.ts';
export { Menu, type MenuProps } from './overlays/menu.ts';
export type { MenuItem } from './overlays/menu-items.ts';
export { ProgressBar, type ProgressBarProps } from './overlays/progress-bar.ts';
export { type ShowMenuOptions, showMenu } from './overlays/show-menu.ts';
export { Spinner, type SpinnerProps } from './overlays/spinner.ts';
export { type ToastOptions, toast } from './overlays/toast.ts';
export { Grid, type GridProps } from './structure/grid.ts';
export type { GridPlacement } from './structure/grid-placement.ts';
export { ScrollView } from './structure/scroll-view.ts';
export { Split, type SplitProps } from './structure/split.ts';
export { type Tab, Tabs, type TabsProps } from './structure/tabs.ts';
export type { Track } from './structure/tracks.ts';
export { toggleZoom } from './structure/zoom.ts';
