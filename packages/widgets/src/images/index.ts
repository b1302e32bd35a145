export { Image, type ImageProps } from './image.ts';
