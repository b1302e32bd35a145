// Every widget, in pages. Press ? for the keys.
import { createGallery } from './gallery.ts';

await createGallery().run();
