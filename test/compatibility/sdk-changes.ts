// Compares two SDKs' declarations. Assignability would not do: it forbids a new enum value, and misses a lost option.
import { join } from "node:path";
import ts from "typescript";

/** Whether the program hands a value in, gets it back, or only names its type. */
type Use = "input" | "output" | "named";

const OPPOSITE = { input: "output", output: "input", named: "named" } as const;
const ENTRIES = ["index", "local"];
const NULLISH = ts.TypeFlags.Null | ts.TypeFlags.Undefined;

const membersOf = (type: ts.Type) => (type.isUnion() ? type.types : [type]);
const isOptional = (symbol: ts.Symbol) => Boolean(symbol.flags & ts.SymbolFlags.Optional);
const isStructure = (type: ts.Type): boolean =>
  type.isIntersection() ? type.types.every(isStructure) : Boolean(type.flags & ts.TypeFlags.Object);
const under = (name: string, problems: string[]) => problems.map((problem) => `${name}${problem}`);

function comparer(program: ts.Program) {
  const checker = program.getTypeChecker();
  const text = (type: ts.Type) => checker.typeToString(type);
  const results = new Map<ts.Type, Map<ts.Type, Partial<Record<Use, string[]>>>>();

  const isBuiltIn = (type: ts.Type) =>
    checker.isTupleType(type) ||
    (type.symbol?.declarations?.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile())) &&
      !type.symbol.name.startsWith("__"));

  function unions(was: ts.Type, now: ts.Type, use: Use): string[] {
    const [old, current] = [membersOf(was), membersOf(now)];
    const fit = (a: ts.Type, b: ts.Type) => compare(a, b, use).length === 0;
    // A result may stop being null, and may gain an enum value.
    const lost = old
      .filter((one) => !(use !== "input" && one.flags & NULLISH) && !current.some((other) => fit(one, other)))
      .flatMap((one) => {
        const structures = current.filter(isStructure);
        return isStructure(one) && structures.length === 1 ? compare(one, structures[0], use) : ` lost ${text(one)}`;
      });
    if (lost.length > 0 || use !== "output") return lost;
    const gained = current.filter((other) => !other.isStringLiteral() && !old.some((one) => fit(one, other)));
    return gained.map((other) => ` may now be ${text(other)}`);
  }

  function signatures(was: ts.Signature, now: ts.Signature | undefined, use: Use): string[] {
    if (!now) return [" can no longer be called"];
    const needed = (signature: ts.Signature) =>
      signature.getDeclaration()?.parameters.filter((one) => !one.questionToken && !one.dotDotDotToken).length;
    const parameters = was.parameters.flatMap((parameter, index) => {
      if (!now.parameters[index]) return ` lost its parameter ${parameter.name}`;
      const [a, b] = [parameter, now.parameters[index]].map((symbol) => checker.getTypeOfSymbol(symbol));
      // A client comes from the SDK itself, so it may gain methods.
      return under(`(${parameter.name})`, compare(a, b, a.symbol?.name === "Client" ? "named" : OPPOSITE[use]));
    });
    const more = use === "output" && needed(now) > needed(was) ? [" needs more arguments"] : [];
    return [...parameters, ...more, ...under("()", compare(was.getReturnType(), now.getReturnType(), use))];
  }

  function structures(was: ts.Type, now: ts.Type, use: Use): string[] {
    const kept = was.getProperties().flatMap((property) => {
      const current = now.getProperty(property.name);
      if (!current) return `.${property.name} is gone`;
      const [a, b] = [property, current].map((symbol) => checker.getTypeOfSymbol(symbol));
      return under(`.${property.name}`, compare(a, b, use));
    });
    const demanded = now.getProperties().filter((one) => !isOptional(one) && !was.getProperty(one.name));
    const calls = [ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) => {
      const [old, current] = [was, now].map((type) => checker.getSignaturesOfType(type, kind));
      // Overloads may have been added around the released signature.
      return old.flatMap((one) => {
        const tried = [...current, undefined].map((other) => signatures(one, other, use));
        return tried.find((problems) => problems.length === 0) ?? tried[0];
      });
    });
    return [...kept, ...(use === "input" ? demanded.map(({ name }) => `.${name} is now required`) : []), ...calls];
  }

  function differences(was: ts.Type, now: ts.Type, use: Use): string[] {
    if (was.isUnion() || now.isUnion()) return unions(was, now, use);
    const changed = () => [` changed from ${text(was)} to ${text(now)}`];
    if (was.flags & ts.TypeFlags.Instantiable) return was.flags === now.flags ? [] : changed();
    // An enum value must stay by name, even where any string is taken beside it.
    if (was.isStringLiteral()) return was === now ? [] : changed();
    if (!isStructure(was) || !isStructure(now)) {
      const fits = use === "output" ? checker.isTypeAssignableTo(now, was) : checker.isTypeAssignableTo(was, now);
      return fits ? [] : changed();
    }
    if (!isBuiltIn(was)) return structures(was, now, use);
    const areLists = checker.isArrayLikeType(was) && checker.isArrayLikeType(now);
    if (was.symbol !== now.symbol && !areLists) return changed();
    const [old, current] = [was, now].map((type) => checker.getTypeArguments(type as ts.TypeReference));
    return old.flatMap((one, index) => (current[index] ? compare(one, current[index], use) : changed()));
  }

  function compare(was: ts.Type, now: ts.Type, use: Use): string[] {
    if (was === now) return [];
    const byNow = results.get(was) ?? new Map();
    const known = byNow.get(now) ?? {};
    results.set(was, byNow.set(now, known));
    if (!known[use]) {
      // A type that contains itself meets this entry.
      known[use] = [];
      known[use] = differences(was, now, use);
    }
    return known[use];
  }
  return compare;
}

/** A line for each way in which the declarations in one folder fail a program that was written for the other's. */
export function findSdkChanges(releasedFolder: string, currentFolder: string): string[] {
  const files = (entry: string) => [releasedFolder, currentFolder].map((folder) => join(folder, `${entry}.d.ts`));
  const program = ts.createProgram(ENTRIES.flatMap(files), {
    strict: true,
    module: ts.ModuleKind.Preserve,
    lib: ["lib.es2023.d.ts", "lib.dom.d.ts"],
    types: [],
  });
  const checker = program.getTypeChecker();
  const compare = comparer(program);
  const exportsOf = (file: string) =>
    new Map(
      checker
        .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
        .map((one) => [one.name, one.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(one) : one]),
    );

  return ENTRIES.flatMap((entry) => {
    const [released, current] = files(entry).map(exportsOf);
    return [...released].flatMap(([name, was]) => {
      const now = current.get(name);
      if (!now) return `${name} is gone`;
      const isValue = was.flags & ts.SymbolFlags.Value;
      const [a, b] = [was, now].map((one) =>
        isValue ? checker.getTypeOfSymbol(one) : checker.getDeclaredTypeOfSymbol(one),
      );
      return under(name, compare(a, b, isValue ? "output" : "named"));
    });
  });
}
