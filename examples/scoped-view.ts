// The scoped view: position, size, colour and style as a chain, ended by write, fill or draw.
import { App, type View, Widget } from 'mullion';

class Sketch extends Widget {
  override draw(view: View): void {
    const frame = view.scope({ x: 2, y: 1, width: 50, height: 11, fg: 'border' });
    frame.draw({ line: 'double' });
    frame.at(0, 2).size(50, 1).draw();
    frame.at(24, 2).size(1, 9).draw();
    frame.at(2, 1).color('accent').style({ bold: true }).write('Lines that meet join');

    const left = frame.scope({ x: 2, y: 4, width: 20, height: 5, fg: 'text' });
    left.color('success').write('One cursor, ');
    left.write('shared.\n日本語 and 🚀 fit.\nA scope clips what is too long.');

    const right = frame.scope({ x: 27, y: 4, width: 20, height: 5 });
    right.size(12, 3).color('warning', '#203050').fill('╱');
    right.at(6, 1).size(14, 4).color(null, '#ff408060').fill();
    right.at(8, 3).color('text').write('translucent');
  }
}

const app = new App({ root: new Sketch() });
app.bind('q', () => app.exit());
await app.run();
