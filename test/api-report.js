/** Writes down the public API: each package's declarations with the types that they use, the flags and the routes. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { createProgram } from "../packages/cli/dist/program.js";
import { describeApi } from "../packages/server/dist/http/openapi.js";
import { ROOT } from "./support.js";

function entryPoints() {
  return readdirSync(join(ROOT, "packages")).flatMap((folder) => {
    const { name, exports } = JSON.parse(readFileSync(join(ROOT, "packages", folder, "package.json"), "utf8"));
    return Object.entries(exports).flatMap(([key, { types }]) =>
      types && !key.startsWith("./internal")
        ? { name: name + key.slice(1), file: join(ROOT, "packages", folder, types) }
        : [],
    );
  });
}

function declarations() {
  const entries = entryPoints();
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    { module: ts.ModuleKind.NodeNext, types: [], noLib: true },
  );
  const [checker, printer] = [program.getTypeChecker(), ts.createPrinter({ removeComments: true })];
  const written = new Map();
  const resolved = (symbol) =>
    symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const packageOf = (file) => /packages\/([^/]+)/.exec(file)[1];
  /** The package that declares it, unless only others export it. */
  function homeOf(target, { fileName }) {
    const exporters = entries
      .filter(({ file }) => exportsOf(file).map(resolved).includes(target))
      .map(({ file }) => packageOf(file));
    return exporters.includes(packageOf(fileName)) ? packageOf(fileName) : (exporters[0] ?? packageOf(fileName));
  }
  function write(symbol) {
    const target = resolved(symbol);
    for (const node of target?.declarations ?? []) {
      const file = node.getSourceFile();
      if (
        written.has(node) ||
        file.fileName.includes("node_modules") ||
        !(ts.isSourceFile(node.parent ?? node) || ts.isVariableDeclaration(node)) ||
        ts.isSourceFile(node)
      )
        continue;
      const code = printer
        .printNode(ts.EmitHint.Unspecified, node, file)
        .replace(/^(?:export |declare )+/, "")
        .replace(/\n +private .*/g, "");
      written.set(node, `${homeOf(target, file)}: ${code}`);
      const visit = (child) =>
        void (ts.isIdentifier(child) ? write(checker.getSymbolAtLocation(child)) : ts.forEachChild(child, visit));
      visit(node);
    }
  }
  const lists = entries.map(({ name, file }) => {
    const symbols = exportsOf(file);
    symbols.forEach(write);
    return [name, ...symbols.map((symbol) => symbol.name).sort()].join("\n  ");
  });
  return [...lists, "", ...[...written.values()].sort()];
}

function flagsOf(command, path) {
  const flags = command.options.map(
    ({ flags: spelling, argChoices, defaultValue }) =>
      `  ${spelling}${argChoices ? ` {${argChoices}}` : ""}${defaultValue === undefined ? "" : ` = ${defaultValue}`}`,
  );
  return [
    `${path} ${command.usage()}`,
    ...flags,
    ...command.commands.flatMap((child) => flagsOf(child, `${path} ${child.name()}`)),
  ];
}

function routes() {
  return Object.entries(describeApi("", false).paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { parameters = [], requestBody }]) => [
      `${method.toUpperCase()} ${path}`,
      ...parameters.map(({ name }) => `  ?${name}`),
      ...Object.entries(requestBody?.content ?? {}).map(
        ([type, { schema }]) => `  ${type}: ${Object.keys(schema.properties)}`,
      ),
    ]),
  );
}

export const apiReport = () =>
  [...declarations(), "", ...flagsOf(createProgram(), "hondo"), "", ...routes(), ""].join("\n");
