import { Box } from '@mullion/core';
import { Button } from './button.ts';

/** The buttons at the foot of a form or a dialog. The left and right keys go between them. */
export class ButtonRow extends Box {
  constructor() {
    super({ flexDirection: 'row', flexWrap: 'wrap', justifyContent: 'flex-end', columnGap: 2 });

    this.bind(['left', 'right'], ({ key }) => {
      const { buttons } = this;
      const index = buttons.findIndex(({ focused }) => focused);
      buttons[index + (key === 'left' ? -1 : 1)]?.focus();
    });
  }

  get buttons(): Button[] {
    return this.children.filter((child) => child instanceof Button);
  }
}
