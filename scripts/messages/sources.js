// Finds the messages in the source: each is the literal that a call of `t` starts with.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../project.js';

/** Such as "browseText.columns.name", and the nearest comment on the way up to it. */
function placeOf(call) {
  const names = [];
  let comment;
  for (let node = call; node; node = node.parent) {
    if (!ts.isPropertyAssignment(node) && !ts.isVariableDeclaration(node)) continue;
    names.unshift(node.name.text);
    if (ts.isPropertyAssignment(node)) comment ??= node.jsDoc?.at(-1).comment;
  }
  return { key: names.join('.'), comment };
}

const namesGiven = (values) => values?.properties?.map(({ name }) => name?.text) ?? [];

/** The calls in one file. `source` is undefined where it is no literal. */
export function callsIn(file, code) {
  const calls = [];
  const visit = (node) => {
    if (ts.isCallExpression(node) && node.expression.text === 't') {
      const [message, values] = node.arguments;
      const source = ts.isStringLiteralLike(message) ? message.text : undefined;
      calls.push({ file, source, values: namesGiven(values), ...placeOf(node) });
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true));
  return calls;
}

export function allCalls() {
  const folder = 'src/shared/text';
  return readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .sort()
    .flatMap((file) => callsIn(file, readFileSync(join(root, file), 'utf8')));
}
