export * from './charts/index.ts';
export * from './code/index.ts';
export * from './data/index.ts';
export * from './forms/index.ts';
export * from './overlays/index.ts';
export * from './palette/index.ts';
export * from './questions/index.ts';
export * from './structure/index.ts';
