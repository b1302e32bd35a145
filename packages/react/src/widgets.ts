// Every widget as a component. A test fails until a new widget is listed here.
import * as widgets from '@mullion/widgets';
import type { ReactNode } from 'react';
import { component } from './component.ts';
import type { ComponentOf, PropsOfClass } from './props.ts';

export { Box, Text } from './component.ts';

export const BarChart: ComponentOf<typeof widgets.BarChart> = component(widgets.BarChart);
export const BigText: ComponentOf<typeof widgets.BigText> = component(widgets.BigText);
export const Button: ComponentOf<typeof widgets.Button> = component(widgets.Button);
export const Canvas: ComponentOf<typeof widgets.Canvas> = component(widgets.Canvas);
export const Checkbox: ComponentOf<typeof widgets.Checkbox> = component(widgets.Checkbox);
export const Code: ComponentOf<typeof widgets.Code> = component(widgets.Code);
export const Diff: ComponentOf<typeof widgets.Diff> = component(widgets.Diff);
export const Field: ComponentOf<typeof widgets.Field> = component(widgets.Field);
export const Figures: ComponentOf<typeof widgets.Figures> = component(widgets.Figures);
export const Form: ComponentOf<typeof widgets.Form> = component(widgets.Form);
export const Gauge: ComponentOf<typeof widgets.Gauge> = component(widgets.Gauge);
export const Grid: ComponentOf<typeof widgets.Grid> = component(widgets.Grid);
export const Heatmap: ComponentOf<typeof widgets.Heatmap> = component(widgets.Heatmap);
export const Help: ComponentOf<typeof widgets.Help> = component(widgets.Help);
export const Histogram: ComponentOf<typeof widgets.Histogram> = component(widgets.Histogram);
export const Image: ComponentOf<typeof widgets.Image> = component(widgets.Image);
export const KeyHints: ComponentOf<typeof widgets.KeyHints> = component(widgets.KeyHints);
export const LineChart: ComponentOf<typeof widgets.LineChart> = component(widgets.LineChart);
export const Log: ComponentOf<typeof widgets.Log> = component(widgets.Log);
export const Markdown: ComponentOf<typeof widgets.Markdown> = component(widgets.Markdown);
export const ProgressBar: ComponentOf<typeof widgets.ProgressBar> = component(widgets.ProgressBar);
export const ScrollView: ComponentOf<typeof widgets.ScrollView> = component(widgets.ScrollView);
export const Sparkline: ComponentOf<typeof widgets.Sparkline> = component(widgets.Sparkline);
export const Spinner: ComponentOf<typeof widgets.Spinner> = component(widgets.Spinner);
export const Split: ComponentOf<typeof widgets.Split> = component(widgets.Split);
export const Stat: ComponentOf<typeof widgets.Stat> = component(widgets.Stat);
export const StateTimeline: ComponentOf<typeof widgets.StateTimeline> = component(
  widgets.StateTimeline,
);
export const Tabs: ComponentOf<typeof widgets.Tabs> = component(widgets.Tabs);
export const TextArea: ComponentOf<typeof widgets.TextArea> = component(widgets.TextArea);
export const TextInput: ComponentOf<typeof widgets.TextInput> = component(widgets.TextInput);

// Nothing can be inferred through `PropsOfClass`, so these name the props that give their type again.

export const Dialog: <const Result = unknown>(
  props: NoInfer<PropsOfClass<typeof widgets.Dialog<Result>>> & {
    buttons?: widgets.DialogProps<Result>['buttons'] | null | undefined;
  },
) => ReactNode = component(widgets.Dialog) as never;

export const List: <Item = string>(
  props: NoInfer<PropsOfClass<typeof widgets.List<Item>>> & {
    items?: widgets.ListProps<Item>['items'] | null | undefined;
  },
) => ReactNode = component(widgets.List) as never;

export const Menu: <const Value extends widgets.ChoiceValue = string>(
  props: NoInfer<PropsOfClass<typeof widgets.Menu<Value>>> & {
    items?: widgets.MenuProps<Value>['items'] | null | undefined;
  },
) => ReactNode = component(widgets.Menu) as never;

export const RadioGroup: <const Value extends widgets.ChoiceValue = string>(
  props: NoInfer<PropsOfClass<typeof widgets.RadioGroup<Value>>> & {
    options?: widgets.RadioGroupProps<Value>['options'] | null | undefined;
  },
) => ReactNode = component(widgets.RadioGroup) as never;

export const Select: <const Value extends widgets.ChoiceValue = string>(
  props: NoInfer<PropsOfClass<typeof widgets.Select<Value>>> & {
    options?: widgets.SelectProps<Value>['options'] | null | undefined;
  },
) => ReactNode = component(widgets.Select) as never;

export const Table: <Row = Record<string, unknown>>(
  props: NoInfer<PropsOfClass<typeof widgets.Table<Row>>> & {
    rows?: widgets.TableProps<Row>['rows'] | null | undefined;
    rowSource?: widgets.TableProps<Row>['rowSource'] | null | undefined;
  },
) => ReactNode = component(widgets.Table) as never;

export const Tree: <Data = unknown>(
  props: NoInfer<PropsOfClass<typeof widgets.Tree<Data>>> & {
    nodes?: widgets.TreeProps<Data>['nodes'] | null | undefined;
  },
) => ReactNode = component(widgets.Tree) as never;
