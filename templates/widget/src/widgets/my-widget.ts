import {
  type Description,
  is,
  type Properties,
  type Size,
  textWidth,
  type View,
  Widget,
  type WidgetProps,
} from 'mullion';

export interface MyWidgetProps extends WidgetProps {
  label: string;
  active: boolean;
}

/** A label behind a dot, which is lit while it is active. */
export class MyWidget extends Widget<MyWidgetProps> {
  declare label: string;
  declare active: boolean;

  // Each of these is a constructor option, and a property that updates the screen when it is set.
  static override readonly properties: Properties<MyWidgetProps> = {
    label: { rule: is.string, default: '', affects: 'layout' },
    active: { rule: is.boolean, default: false },
  };

  /** The size to take where the layout leaves it open. */
  override measure(): Size {
    return { width: 2 + textWidth(this.label), height: 1 };
  }

  /** The view is the widget's own rectangle: nothing drawn through it lands outside. */
  override draw(view: View): void {
    if (this.active) view.color('success').write('● ');
    else view.color('muted').write('○ ');

    view.write(this.label, { textOverflow: 'ellipsis' });
  }

  /** What tests and scripts see of the widget. */
  override describe(): Description {
    return { ...super.describe(), role: 'status', label: this.label, value: this.active };
  }
}
