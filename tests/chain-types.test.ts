import { beforeAll, expect, test } from 'vitest';
import { typeErrors } from './type-check.ts';

const accepted = [
  "view.write('x')",
  "view.at({ x: 3, y: 4 }).write('x')",
  "view.color('green', 'blue').draw()",
  "view.at(2, 1).size(10, 1).draw({ line: 'double' })",
  "view.at(0, 0).size(4, 2).color('#ff8800', 'black').style({ bold: true }).fill('#')",
  "view.scope({ x: 5, y: 1, width: 20, height: 4, fg: 'cyan' }).at(1, 2).style({}).fill()",
];

const rejected = [
  ['position twice', 'view.at(1, 2).at({ x: 3, y: 4 })', "Property 'at' does not exist"],
  ['half a position', 'view.at(1)', "not assignable to parameter of type 'Point'"],
  ['colour before position', "view.color('red').at(1, 2)", "Property 'at' does not exist"],
  ['colour twice', "view.color('red').color('blue')", "Property 'color' does not exist"],
  ['size before position', 'view.size(1, 1).at(1, 2)', "Property 'at' does not exist"],
  ['style before colour', "view.style({}).color('red')", "Property 'color' does not exist"],
  ['a colour that does not exist', "view.color('reed')", 'not assignable'],
];

const chains = [...accepted, ...rejected.map(([, chain]) => chain)];
let errors;

beforeAll(() => {
  errors = typeErrors(
    chains.map(
      (chain) => `import type { View } from 'mullion'; declare const view: View; ${chain};`,
    ),
  );
});

test.each(accepted)('%s compiles', (chain) => {
  expect(errors[chains.indexOf(chain)]).toEqual([]);
});

test.each(rejected)('%s does not compile', (_, chain, message) => {
  expect(errors[chains.indexOf(chain)]).toEqual([expect.stringContaining(message)]);
});
