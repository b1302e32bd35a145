import { Box, type Options, Text, Widget, type WidgetProps } from '@mullion/core';
import { toFailure } from '@mullion/sources/source/failure.ts';
import type { Health } from '@mullion/sources/store/health.ts';
import { inText, type Scope } from '@mullion/sources/variables/substitute.ts';
import { Markdown, ScrollView, Tabs } from '@mullion/widgets';
import type { ActionRunner } from '../controls/action-runner.ts';
import type { FilterBar } from '../controls/filter-bar.ts';
import { PanelControls } from '../controls/panel-controls.ts';
import type { EditableQuery } from '../controls/query-editor.ts';
import type { Tile } from '../page/flow.ts';
import { FlowGrid } from '../page/flow-grid.ts';
import { Section } from '../page/section.ts';
import { BUILT_IN_TYPES, findPanelType } from '../panel-types/built-in.ts';
import type { PanelType } from '../panel-types/panel-type.ts';
import { Panel } from '../panels/panel.ts';
import { idOf, RESOLVED } from '../panels/resolved-panel.ts';
import type { AlertSpec, ContentsSpec, NodeSpec, PanelSpec } from '../spec.ts';
import { type Copy, Repeats } from './repeats.ts';
import { findDataSource, type PanelEnvironment, resolvePanel } from './resolve-panel.ts';
import { copiesOf, tileOf } from './tiles.ts';

const COPIES_PER_ROW = 4;

export interface BuildOptions extends PanelEnvironment {
  readonly scope: Scope;
  /** Folded sections are mounted too, so that their panels can be reported. */
  readonly isEager: boolean;
  readonly actions: ActionRunner;
  adapt(alerts: readonly AlertSpec[]): readonly AlertSpec[];
}

/** A panel, a page or a section, and the way to it. */
export interface Place {
  widget: Widget;
  readonly within: readonly Place[];
  /** `'page'`, `'section'`, or a panel's type. */
  readonly kind: string;
  label: string;
  /** Brings it out, if it is a page or a section. */
  open?(): void;
  close?(): void;
  isOpen?(): boolean;
  readonly filter?: FilterBar | undefined;
}

type Frame = Options<WidgetProps>;

/** The widgets that a model describes. Nothing runs until they are mounted. */
export class Build {
  readonly content: Widget;
  /** In the order of the file. */
  readonly places: Place[] = [];
  readonly panels: Panel[] = [];
  readonly sections: Section[] = [];
  /** The last to have had the focus, which a dialog may have taken since. */
  picked: Place | undefined;

  readonly #options: BuildOptions;
  readonly #repeats: Repeats;
  readonly #updates: ((scope: Scope) => void)[] = [];
  readonly #models = new Map<Panel, Copy<PanelSpec>>();
  #scope: Scope;
  #within: Place[] = [];

  constructor(model: ContentsSpec, options: BuildOptions) {
    this.#options = options;
    this.#scope = options.scope;
    this.#repeats = new Repeats(options.scope);
    this.content = this.#group({ model, narrow: (scope) => scope }, {});
  }

  /** Gives the widgets other values of the variables. It returns false where that takes other widgets. */
  update(scope: Scope): boolean {
    if (!this.#repeats.holdFor(scope)) return false;

    this.#scope = scope;
    for (const update of this.#updates) update(scope);
    return true;
  }

  /** Those of a panel's sources that are queries for a data source. Commands are not among them. */
  queriesOf(panel: Panel): EditableQuery[] {
    const copy = this.#models.get(panel);
    const sources = copy?.model.source ?? [];

    return sources.flatMap((source, index) => {
      if (!copy || !('dataSource' in source)) return [];
      return {
        id:
          source.id ||
          idOf(
            sources.map((selection) => ({ selection })),
            index,
          ),
        text: source.query,
        findDataSource: () =>
          findDataSource(source.dataSource, copy.narrow(this.#scope), this.#options),
        preview: (query) => this.#preview(copy, sources.with(index, { ...source, query })),
      };
    });
  }

  /** A panel by itself, with other sources, and with no alerts or actions. */
  #preview({ model, narrow }: Copy<PanelSpec>, source: PanelSpec['source']): Widget {
    const { alerts, actions, repeat, id, width, height, minHeight, flex, ...kept } = model;
    const rows = [{ ...kept, source }];
    const scope = narrow(this.#scope);
    const { content } = new Build({ rows }, { ...this.#options, scope, revision: {} });
    return Object.assign(content, { flex: 1 });
  }

  #pick(place: Place): void {
    this.picked = place;
  }

  /** Calls back now, and for each new value of the variables. */
  #follow(
    { narrow }: Copy<unknown>,
    text: string | null | undefined,
    set: (text: string) => void,
  ): void {
    if (text == null) return;

    const update = (scope: Scope): void => set(inText(text, narrow(scope)));
    update(this.#options.scope);
    this.#updates.push(update);
  }

  /** `side` is the size that runs along its parent. Without that or a `flex`, it takes an equal share. */
  #node(copy: Copy<NodeSpec>, side: 'width' | 'height' | undefined): Widget {
    const { model } = copy;
    const { title, id, width, height, minHeight } = model;
    const flex = model.flex ?? (side && model[side] == null ? 1 : 0);
    const border = model.border ?? ('type' in model || title != null ? 'round' : 'none');
    const frame = {
      id,
      width,
      height,
      minHeight,
      flex,
      border,
      paddingInline: Number(border !== 'none'),
    };

    const widget =
      'type' in model
        ? this.#panel({ ...copy, model }, frame)
        : this.#group({ ...copy, model }, frame);
    this.#follow(copy, title, (text) => {
      widget.title = text || undefined;
    });
    return widget;
  }

  #group(copy: Copy<ContentsSpec>, frame: Frame): Widget {
    const { model } = copy;
    const copies = (nodes: readonly NodeSpec[]) =>
      nodes.flatMap((each) => this.#repeats.of(each, copy));

    if ('pages' in model) return this.#pages(copies(model.pages), frame);
    if ('grid' in model) return this.#grid(model.grid, copy, frame);
    if ('sections' in model) {
      const children = copies(model.sections).map((each) => this.#section(each));
      const isInside = frame.flex === 0;
      return isInside
        ? new Box({ ...frame, flexShrink: 0, children })
        : new ScrollView({ ...frame, children });
    }

    const isRow = 'columns' in model;
    const children = copies(isRow ? model.columns : model.rows).map((each) =>
      this.#node(each, isRow ? 'width' : 'height'),
    );
    return new Box({ ...frame, flexDirection: isRow ? 'row' : 'column', children });
  }

  #pages(pages: readonly Copy<NodeSpec>[], frame: Frame): Widget {
    const tabs = new Tabs(frame);

    tabs.tabs = pages.map((page, index) => {
      const { model } = page;
      const label = inText(model.title ?? `Page ${index + 1}`, page.narrow(this.#options.scope));
      const open = (): void => {
        tabs.selectedIndex = index;
      };
      // The tab has a group's title already.
      const untitled = 'type' in model ? page : { ...page, model: { ...model, title: null } };
      const side =
        frame.flex === 0 && frame.height == null && ('grid' in model || 'sections' in model)
          ? undefined
          : 'height';
      const isOpen = (): boolean => tabs.selectedIndex === index;
      const place = { widget: tabs, within: this.#within, kind: 'page', label, open, isOpen };
      tabs.on('focus', () => isOpen() && this.#pick(place));
      const content = this.#inside(place, () => this.#node(untitled, side));
      return {
        label,
        content: side && 'grid' in model ? new ScrollView({ children: [content] }) : content,
      };
    });
    return tabs;
  }

  #section(copy: Copy<NodeSpec>): Widget {
    const { model } = copy;
    if ('type' in model || !model.title)
      return this.#node({ ...copy, model: { ...model, title: model.title || null } }, undefined);

    const before = this.panels.length;
    const place: Place = {
      widget: this.content,
      within: this.#within,
      kind: 'section',
      label: '',
      open: () => section.fold(false),
      close: () => section.fold(true),
      isOpen: () => !section.heading.folded,
    };
    const body = this.#inside(place, () =>
      this.#node({ ...copy, model: { ...model, title: null } }, undefined),
    );
    const section = new Section(
      body,
      this.panels.length - before,
      model.folded ?? false,
      this.#options.isEager,
    );

    place.widget = section.heading;
    section.heading.on('focus', () => this.#pick(place));
    this.sections.push(section);
    this.#follow(copy, model.title, (text) => {
      place.label = text;
      section.heading.text = text;
      section.heading.invalidate();
    });
    return section;
  }

  /** The copies of a repeated panel push down what is under it. */
  #grid(
    models: readonly NodeSpec[],
    parent: Copy<unknown>,
    { flex: _flex, ...frame }: Frame,
  ): Widget {
    const tiles = new Map<Tile, Widget>();
    const pushes: { under: number; by: number }[] = [];

    for (const model of models.toSorted((a, b) => a.cell!.y - b.cell!.y || a.cell!.x - b.cell!.x)) {
      const { y, height } = model.cell!;
      const top = pushes.reduce((sum, { under, by }) => (y >= under ? sum + by : sum), y);
      const copies = this.#repeats.of(model, parent);
      const perRow = model.repeat ? (model.perRow ?? COPIES_PER_ROW) : 1;
      const cells = copiesOf({ ...model.cell!, y: top }, copies.length, perRow);
      if (cells.at(-1)!.y > top) pushes.push({ under: y + height, by: cells.at(-1)!.y - top });

      for (const [index, copy] of copies.entries()) {
        const widget = this.#node(copy, undefined);
        tiles.set(
          tileOf(copy.model as PanelSpec, cells[index]!, String(widget.title ?? '')),
          widget,
        );
      }
    }
    return new FlowGrid(tiles, frame);
  }

  #panel(copy: Copy<PanelSpec>, frame: Frame): Widget {
    const { surroundings, adapt, scope } = this.#options;
    const { position, left, top, zIndex, unit, alerts, title } = copy.model;
    const { model } = copy;
    const { widget, ...own } = createWidget(model, this.#options.panelTypes);
    const resolve = (values: Scope) => {
      const resolved = { ...resolvePanel(model, copy.narrow(values), this.#options), ...own };
      return own.obstacle ? { ...resolved, queries: [] } : resolved;
    };

    const panel = new Panel({
      ...frame,
      position,
      left,
      top,
      zIndex,
      unit,
      // Panels that are placed may overlap, and must then hide what is under them.
      bg: position === 'absolute' ? 'background' : undefined,
      widget,
      alerts: adapt(alerts ?? []).map((alert) => ({ ...alert, ...surroundings })),
      [RESOLVED]: resolve(scope),
    } as never);

    const { filter } = new PanelControls(panel, model.actions ?? [], this.#options.actions);
    const place = { widget: panel, within: this.#within, kind: model.type, label: '', filter };
    for (const each of findAll(panel, Widget)) each.on('focus', () => this.#pick(place));
    this.places.push(place);
    this.panels.push(panel);
    this.#models.set(panel, copy);
    this.#updates.push((values) => {
      panel.resolved = resolve(values);
    });
    this.#follow(copy, title, (text) => {
      place.label = text;
    });
    if (widget instanceof Markdown && !own.isPlugin) {
      this.#follow(copy, model.options.content as string, (text) => {
        widget.content = text;
      });
    }
    return panel;
  }

  #inside(place: Place, build: () => Widget): Widget {
    const outer = this.#within;
    this.places.push(place);
    this.#within = [...outer, place];
    const widget = build();
    this.#within = outer;
    return widget;
  }
}

/** What a panel type throws stops that panel alone. */
function createWidget(
  { type: name, options }: PanelSpec,
  panelTypes: BuildOptions['panelTypes'],
): { widget: Widget; type: PanelType; isPlugin: boolean; obstacle?: Health } {
  const type = findPanelType(name, panelTypes);
  const isPlugin = !Object.hasOwn(BUILT_IN_TYPES, name) && Object.hasOwn(panelTypes, name);

  try {
    const widget: unknown = type.create(options);
    if (widget instanceof Widget && !widget.parent) return { widget, type, isPlugin };
    throw new Error(`The panel type '${name}' must create a new Widget.`);
  } catch (error) {
    const obstacle = {
      status: isPlugin ? 'failed' : 'unsupported',
      error: toFailure(error),
    } as const;
    return { widget: new Text(), type: BUILT_IN_TYPES.text!, isPlugin: false, obstacle };
  }
}

/** A panel leaves the focus to its widget, if that takes it. */
export function focusIn(widget: Widget): void {
  (widget.takesFocus() ? widget : (widget.children[0] ?? widget)).focus();
}

/** The widgets of one class in a tree, in the order of the file. */
export function findAll<Kind extends Widget>(
  root: Widget,
  kind: abstract new (...args: never[]) => Kind,
): Kind[] {
  const inside = root.children.flatMap((child) => findAll(child, kind));
  return root instanceof kind ? [root, ...inside] : inside;
}
