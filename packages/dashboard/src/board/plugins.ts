import { check, is } from '@mullion/core';
import type { DataSource } from '@mullion/sources/data-source/data-source.ts';
import { BUILT_IN_TYPES } from '../panel-types/built-in.ts';
import type { PanelType } from '../panel-types/panel-type.ts';

/** Throws for a data source or a panel type that lacks a method, or that has the name of one of ours. */
export function checkPlugins(
  dataSources: Readonly<Record<string, DataSource>>,
  panelTypes: Readonly<Record<string, PanelType>>,
): void {
  for (const [name, source] of Object.entries(dataSources)) {
    check(`dataSources.${name}.query`, source?.query, is.callback);
  }

  for (const [name, type] of Object.entries(panelTypes)) {
    if (name === 'markdown' || Object.hasOwn(BUILT_IN_TYPES, name)) {
      throw new TypeError(`panelTypes.${name} has the name of a built-in type. Give it another.`);
    }
    check(`panelTypes.${name}.create`, type?.create, is.callback);
    check(`panelTypes.${name}.show`, type.show, is.callback);
  }
}
