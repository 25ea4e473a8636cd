import { existsSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import type TS from 'typescript';
import { UsageError } from '../../base/errors.js';
import { quoted } from '../wrap/syntax.js';

/** Says that a module cannot be found. What came from it would be `any`, and be left out with no word. */
const UNRESOLVED = 2307;

/** The compiler's view of some source files. None of their code is run. */
export class Project {
  readonly checker: TS.TypeChecker;

  readonly #program: TS.Program;
  readonly #config: TS.ParsedCommandLine | undefined;

  /** @param tsconfig Default: the one in the working folder, if there is one. */
  static async open(entries: string[], tsconfig: string | undefined): Promise<Project> {
    for (const path of tsconfig ? [...entries, tsconfig] : entries)
      if (!existsSync(path)) throw new UsageError(`${path} does not exist. Correct the path.`);
    const { default: ts } = await import('typescript').catch(() => ({ default: undefined }));
    if (!ts?.createProgram)
      throw new UsageError("it needs TypeScript's compiler API. Run npm install --save-dev typescript@6.");
    return new Project(ts, entries, tsconfig ?? ['tsconfig.json'].find(existsSync));
  }

  private constructor(
    readonly ts: typeof TS,
    entries: string[],
    tsconfig: string | undefined,
  ) {
    const host = {
      ...ts.sys,
      onUnRecoverableConfigFileDiagnostic: (fault: TS.Diagnostic) => this.#refuse([fault]),
    };
    this.#config = tsconfig ? ts.getParsedCommandLineOfConfigFile(resolve(tsconfig), {}, host) : undefined;
    const options = this.#config?.options ?? {
      module: ts.ModuleKind.Preserve,
      target: ts.ScriptTarget.ES2022,
    };
    this.#program = ts.createProgram(
      entries.map((entry) => resolve(entry)),
      { ...options, allowJs: true, strictNullChecks: true, lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'] },
    );
    this.checker = this.#program.getTypeChecker();
    this.#refuse(this.#program.getSyntacticDiagnostics());
  }

  /** What a file exports, by name. */
  exportsOf(entry: string): [string, TS.Symbol][] {
    const file = this.#program.getSourceFile(resolve(entry));
    if (!file)
      throw new UsageError(`${entry} is no TypeScript or JavaScript file. Give the modules themselves.`);
    this.requireImports(file);
    const module = this.checker.getSymbolAtLocation(file);
    return (module ? this.checker.getExportsOfModule(module) : []).map((s) => [s.name, this.#original(s)]);
  }

  /** Refuses a file that imports from a module which cannot be found. */
  requireImports(file: TS.SourceFile): void {
    const { ts } = this;
    const unresolved = file.statements.some((statement) => {
      const binds = ts.isImportDeclaration(statement)
        ? statement.importClause
        : ts.isExportDeclaration(statement);
      const from = binds && (statement as TS.ExportDeclaration).moduleSpecifier;
      return from && !this.checker.getSymbolAtLocation(from);
    });
    if (unresolved)
      this.#refuse(this.#program.getSemanticDiagnostics(file).filter(({ code }) => code === UNRESOLVED));
  }

  /** The JavaScript module to name for `entry` in files under `folder`: the compiler's output, if they lie in it. */
  moduleFor(entry: string, folder: string): string {
    const config = this.#config;
    const source = config?.fileNames.find((name) => resolve(name) === resolve(entry));
    const way = config?.options.outDir && relative(config.options.outDir, folder);
    const inOutput = way !== undefined && !way.startsWith('..') && !isAbsolute(way);
    const [built] = source && inOutput ? this.ts.getOutputFileNames(config!, source, false) : [];
    return resolve(built ?? entry).replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
  }

  /** The declaration that an expression names, through any imports. */
  declarationOf(expression: TS.Node): TS.Declaration | undefined {
    const symbol = this.checker.getSymbolAtLocation(expression);
    return symbol && this.#original(symbol).valueDeclaration;
  }

  /** An expression with its type assertions taken off, and a constant's value in place of its name. */
  definitionOf(expression: TS.Node): TS.Node {
    const { ts } = this;
    const variable = ts.isIdentifier(expression) && this.declarationOf(expression);
    let node = (variable && ts.isVariableDeclaration(variable) && variable.initializer) || expression;
    while (ts.isAsExpression(node) || ts.isSatisfiesExpression(node)) node = node.expression;
    return node;
  }

  /** The type at the end of a path of properties. */
  typeAt(type: TS.Type | undefined, ...path: string[]): TS.Type | undefined {
    for (const name of path) {
      const property = type && this.checker.getNonNullableType(type).getProperty(name);
      type = property && this.checker.getTypeOfSymbol(property);
    }
    return type;
  }

  /** The expression that an object literal has for `name`. */
  valueIn(expression: TS.Node | undefined, name: string): TS.Expression | undefined {
    const { ts } = this;
    const object = expression && this.definitionOf(expression);
    if (!object || !ts.isObjectLiteralExpression(object)) return undefined;
    const assignments = object.properties.filter(ts.isPropertyAssignment);
    return assignments.find((assignment) => (assignment.name as TS.Identifier).text === name)?.initializer;
  }

  /** The `attribute` in the options of a `prop` or of a Lit property. */
  attributeIn(options: TS.Node | undefined): string | false | undefined {
    const value = this.valueIn(options, 'attribute');
    if (value?.kind === this.ts.SyntaxKind.FalseKeyword) return false;
    return value && this.literal(this.checker.getTypeAtLocation(value));
  }

  literal(type: TS.Type | undefined): string | undefined {
    return type?.isStringLiteral() ? type.value : undefined;
  }

  /** One of the platform's types, by its name. */
  global(name: string): TS.Type {
    const { checker, ts } = this;
    return checker.getDeclaredTypeOfSymbol(checker.resolveName(name, undefined, ts.SymbolFlags.Type, false)!);
  }

  /** A type as text. A union of strings is spelled out, as its name would tell a reader nothing. */
  print(type: TS.Type): { text: string } {
    const { NoTruncation, UseSingleQuotesForStringLiteralType, UseAliasDefinedOutsideCurrentScope } =
      this.ts.TypeFormatFlags;
    const flags = NoTruncation | UseSingleQuotesForStringLiteralType | UseAliasDefinedOutsideCurrentScope;
    const choices = type.isUnion() ? type.types.map((member) => this.literal(member)) : [undefined];
    // The compiler's own order depends on what it happened to see first.
    if (choices.every((choice) => choice !== undefined))
      return { text: choices.sort().map(quoted).join(' | ') };
    return { text: this.checker.typeToString(type, undefined, flags) };
  }

  #original(symbol: TS.Symbol): TS.Symbol {
    return symbol.flags & this.ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  #refuse(faults: readonly TS.Diagnostic[]): void {
    if (!faults.length) return;
    const host = { getCanonicalFileName: String, getCurrentDirectory: process.cwd, getNewLine: () => '\n' };
    throw new UsageError(`the sources cannot be read.\n${this.ts.formatDiagnostics(faults, host).trimEnd()}`);
  }
}
