// The functions and classes of other code that the solver can follow an object through, by dotted name.
import type { TS } from "../../source/typescript";
import type { Calls, Row } from "./calls";
import type { Pointer, AbstractObject } from "./pointers";

export interface PointsToModel {
  rows?: readonly [string, Row][];
  /** Parents that leave the fields of a subclass alone, with the members that they add. */
  parents?: Record<string, readonly string[]>;
  /** Dotted names that are another one's second spelling, as `assert.strict` is of `assert`. */
  aliases?: Record<string, string>;
  /** The dotted name of each global that only the solver knows. */
  globals?: Record<string, string>;
  /**
   * The evaluator's rows that have none here, and so are unseen code: a rename through them is refused. A name that ends
   * in a dot stands for all under it, and `true` for all that a library makes.
   */
  opaque?: readonly string[] | true;
  /** Who else calls a method of a class. `self` holds the instances. */
  onMethod?(solver: Calls, method: AbstractObject, name: string | undefined, self: Pointer): void;
  /** The props that the library itself reads, and those that a parent from a package may read from its children. */
  reservedProps?: RegExp;
  sharedProps?: RegExp;
  /** What else sees the props of an element. */
  onRender?(solver: Calls, component: AbstractObject, props: Pointer, node: TS.Node): void;
}

export class Table {
  readonly rows: ReadonlyMap<string, Row>;
  readonly parents: ReadonlyMap<string, readonly string[]>;
  /** The names of both, and of all that leads to them. */
  private readonly names: ReadonlySet<string>;
  private readonly globals: ReadonlyMap<string, string>;
  private readonly aliases: ReadonlyMap<string, string>;

  constructor(
    readonly models: readonly PointsToModel[],
    globals: ReadonlyMap<string, string>,
    private readonly nameOf: (specifier: string) => string | undefined,
  ) {
    this.rows = new Map(models.flatMap(({ rows = [] }) => rows));
    this.parents = new Map(models.flatMap(({ parents = {} }) => Object.entries(parents)));
    this.globals = new Map([...globals, ...models.flatMap((model) => Object.entries(model.globals ?? {}))]);
    this.aliases = new Map(models.flatMap(({ aliases = {} }) => Object.entries(aliases)));
    this.names = new Set(
      [
        ...this.rows.keys(),
        ...this.aliases.keys(),
        ...[...this.parents.keys()].map((name) => `${name}.prototype`),
      ].flatMap((name) => name.split(".").map((_, index, parts) => parts.slice(0, index + 1).join("."))),
    );
  }

  /** The table's spelling of a dotted name, if that leads to something in it. */
  known(name: string): string | undefined {
    return this.aliases.get(name) ?? (this.names.has(name) ? name : undefined);
  }

  isProp(kind: "reservedProps" | "sharedProps", key: string): boolean {
    return this.models.some((model) => model[kind]?.test(key));
  }

  nameOfGlobal(name: string): string | undefined {
    return this.globals.get(name) ?? (/^[A-Z]|^(console|structuredClone|parse\w+)$/.test(name) ? name : undefined);
  }

  nameOfPackage(specifier: string): string {
    return this.nameOf(specifier) ?? `module:${specifier}`;
  }
}
