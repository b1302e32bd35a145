// A custom widget: one property, a natural size, keys and the mouse.
import {
  App,
  Box,
  type Description,
  is,
  type Size,
  type View,
  Widget,
  withProperties,
} from 'mullion';

const Rated = withProperties(Widget, {
  stars: { rule: is.integer({ min: 0, max: 5 }), default: 0 },
});

class Rating extends Rated {
  constructor(options?: ConstructorParameters<typeof Rated>[0]) {
    super({ focusable: true, ...options });
    this.bind('left', () => (this.stars = Math.max(0, this.stars - 1)));
    this.bind('right', () => (this.stars = Math.min(5, this.stars + 1)));
    this.on('mouse', ({ action, localX }) => {
      if (action === 'click' && localX >= 0 && localX < 10) this.stars = 1 + (localX >> 1);
    });
  }

  override measure(): Size {
    return { width: 10, height: 1 };
  }

  override draw(view: View): void {
    view.color('warning').write('★ '.repeat(this.stars));
    view.color('muted').write('☆ '.repeat(5 - this.stars));
  }

  override describe(): Description {
    return { ...super.describe(), role: 'slider', value: this.stars };
  }
}

const ratings = ['Speed', 'Looks'].map(
  (title) => new Rating({ title, stars: 3, border: 'round', paddingInline: 1 }),
);
const app = new App({ root: new Box({ alignItems: 'flex-start', children: ratings }) });
app.bind('q', () => app.exit());
await app.run();
