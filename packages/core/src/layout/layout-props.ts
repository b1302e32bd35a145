/** Cells, or a share of the parent's size. */
export type Length = number | `${number}%`;

export type Align = 'flex-start' | 'center' | 'flex-end' | 'stretch' | 'baseline';
export type Distribute = 'space-between' | 'space-around' | 'space-evenly';

/** Flexbox, under its CSS names. Sizes include the border and the padding. */
export interface LayoutProps {
  /** @defaultValue `'auto'` */
  width: Length | 'auto';
  /** @defaultValue `'auto'` */
  height: Length | 'auto';
  minWidth: Length | undefined;
  minHeight: Length | undefined;
  maxWidth: Length | undefined;
  maxHeight: Length | undefined;
  /** Width over height, in cells. */
  aspectRatio: number | undefined;

  /** @defaultValue `'column'` */
  flexDirection: 'column' | 'row' | 'column-reverse' | 'row-reverse';
  /** @defaultValue `'nowrap'` */
  flexWrap: 'nowrap' | 'wrap' | 'wrap-reverse';
  /** @defaultValue `'flex-start'` */
  justifyContent: 'flex-start' | 'center' | 'flex-end' | Distribute;
  /** @defaultValue `'stretch'` */
  alignItems: Align;
  /** @defaultValue `'flex-start'` */
  alignContent: Exclude<Align, 'baseline'> | Distribute;
  /** @defaultValue `'auto'` */
  alignSelf: Align | 'auto';

  /**
   * A share of the parent's room, whatever the natural size: `flexGrow` with a basis of 0. In a parent
   * that is sized by its content, the basis is the natural size.
   * @defaultValue `0`
   */
  flex: number;
  /** @defaultValue `0` */
  flexGrow: number;
  /**
   * `'auto'` gives way where nothing is lost by it: in a row unless the width is a number of cells,
   * and in a column if the widget grows or scrolls. Nothing shrinks inside a parent that scrolls.
   * @defaultValue `'auto'`
   */
  flexShrink: number | 'auto';
  /** @defaultValue `'auto'` */
  flexBasis: Length | 'auto';

  /** @defaultValue `0` */
  gap: Length;
  rowGap: Length | undefined;
  columnGap: Length | undefined;

  /** @defaultValue `0` */
  padding: Length;
  /** Left and right. */
  paddingInline: Length | undefined;
  /** Top and bottom. */
  paddingBlock: Length | undefined;
  paddingTop: Length | undefined;
  paddingRight: Length | undefined;
  paddingBottom: Length | undefined;
  paddingLeft: Length | undefined;

  /**
   * A margin of -1 lays a border over its neighbour's, and the two join.
   * @defaultValue `0`
   */
  margin: Length | 'auto';
  /** Left and right. */
  marginInline: Length | 'auto' | undefined;
  /** Top and bottom. */
  marginBlock: Length | 'auto' | undefined;
  marginTop: Length | 'auto' | undefined;
  marginRight: Length | 'auto' | undefined;
  marginBottom: Length | 'auto' | undefined;
  marginLeft: Length | 'auto' | undefined;

  /**
   * `'absolute'` takes the widget out of the flow, and places it inside its parent's border.
   * @defaultValue `'relative'`
   */
  position: 'relative' | 'absolute';
  top: Length | undefined;
  right: Length | undefined;
  bottom: Length | undefined;
  left: Length | undefined;

  /**
   * What becomes of children that pass the border.
   * @defaultValue `'hidden'`
   */
  overflow: 'hidden' | 'visible' | 'scroll';
  /**
   * A widget that is not visible takes no room and no input.
   * @defaultValue `true`
   */
  visible: boolean;
}
