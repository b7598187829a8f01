// What the project's visible callers give to the functions and classes around a question.
import { getOrAdd, idOf } from "../../../../source/memo";
import { type CallNode, isAssignment, isFunction, keyOf, parametersOf, unwrap } from "../../../../source/syntax";
import { ts, type TS } from "../../../../source/typescript";
import { LIMITS } from "../../../budget";
import { each, HIDDEN, isNullish, NOTHING, UNDEFINED, union, UNKNOWN } from "../../domain/atoms";
import type { Callers, Run } from "../../domain/run";
import type { Arguments, Obj, Scope, Site, Value, Visit } from "../../domain/values";
import { scopeAt } from "../modules/surroundings";
import { concatenate, contentsOf, itemAt, newList } from "../objects/lists";
import { get, prototypesOf } from "../objects/properties";
import { assign, orDefault } from "../statements/patterns";
import { newScope } from "../statements/variables";
import { ASSIGNED, CallerSearch, type Passing, type Path, type Searches } from "./search";
import { passing } from "./passing";
import { resolved, supplied } from "./supplied";

export class VisibleCallers implements Callers, Searches {
  uses = 0;
  readonly importers = new Map<TS.SourceFile, TS.StringLiteralLike[]>();
  private readonly positions = new Map<string, Value[]>();
  private readonly arguments = new Map<Site, Arguments>();

  constructor(readonly run: Run) {}

  variable(scope: Scope, declaration: TS.Node, name: string): Value | undefined {
    const { run } = this;
    const root = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
    const { node } = scope;
    const visit = scope.lazy?.visit;
    let whole: () => Value;
    if (ts.isParameter(root) && isFunction(node)) {
      whole = () => {
        const items = this.given(node, visit).slice(parametersOf(node).indexOf(root));
        if (root.dotDotDotToken) return [newList(run, undefined, { items, more: UNKNOWN })];
        return orDefault(run, items[0] ?? UNKNOWN, root.initializer, scope);
      };
    } else if (ts.isVariableDeclaration(root) && ts.isForOfStatement(node)) {
      whole = () => {
        const { items, more } = contentsOf(run, resolved(run, run.evaluate(node.expression, scope)), run.root);
        return each([...items, more ?? NOTHING], (item) => item);
      };
    } else return undefined;
    return supplied(run, () => {
      const bound = newScope(run, node, scope, run.root);
      assign(run, root.name, whole(), bound);
      return bound.variables.get(name)?.items ?? NOTHING;
    });
  }

  given(node: TS.Node, visit: Visit | undefined, path: Path = []): Value[] {
    const owner = ts.isConstructorDeclaration(node) ? node.parent : node;
    return getOrAdd(this.positions, `${idOf(owner)} ${visit ? idOf(visit) : ""} ${path.join(".")}`, () => {
      let sites = visit?.node === owner ? [visit.site] : undefined;
      const find = (): Site[] =>
        (sites ??= this.flow().from(owner, ts.isSetAccessor(owner) ? [ASSIGNED] : path, visit));
      return Array.from({ length: LIMITS.positions }, (_, index) =>
        supplied(this.run, () => each(find(), (site) => itemAt(this.argumentsAt(site), index, UNDEFINED))),
      );
    });
  }

  fill(instance: Obj, made: Obj, visit: Visit | undefined): void {
    const { run } = this;
    const fields = new Map<string, Value>();
    const find = (key: string): Value => {
      const classes = [made, ...prototypesOf(run, made).known].flatMap(({ node }) => node ?? []);
      const name = key.startsWith(`${HIDDEN}#`) ? key.slice(1) : key;
      return each(this.flow().assignments(classes, name, visit), (site) => itemAt(this.argumentsAt(site), 0));
    };
    instance.supplies = (key, found) =>
      found.every((atom) => atom.kind === "unknown" || isNullish(atom))
        ? getOrAdd(fields, key, () => supplied(run, () => find(key)))
        : NOTHING;
  }

  passing(site: Site, index: number, path: Path): Passing {
    return passing(this.run, site, index, path);
  }

  private flow(): CallerSearch {
    // A caller may be written anywhere, also in the file of the question.
    this.run.project.file(this.run.home.fileName);
    return new CallerSearch(this);
  }

  private argumentsAt(site: Site): Arguments {
    return getOrAdd(this.arguments, site, () => {
      const { run } = this;
      const { node, visit, through, items } = site;
      if (items) return { items };
      const scope = scopeAt(run, node, visit);
      if (isAssignment(node)) return { items: [run.evaluate(node.right, scope)] };
      const call = node as CallNode;
      if (!ts.isCallOrNewExpression(call)) return { items: [[this.propsOf(call, scope)]] };
      const spread = (list: TS.Expression): Arguments => {
        const owner = ts.findAncestor(list, (one) => isFunction(one) && !ts.isArrowFunction(one));
        if (owner && keyOf(unwrap(list)) === "arguments") return { items: this.given(owner, visit), more: UNKNOWN };
        return contentsOf(run, resolved(run, run.evaluate(list, scope)), run.root);
      };
      const written = (call.arguments ?? []).slice(through ? 1 : 0);
      if (through === "apply") return written[0] ? spread(written[0]) : { items: [] };
      return concatenate(
        written.map((one) =>
          ts.isSpreadElement(one) ? spread(one.expression) : { items: [supplied(run, () => run.evaluate(one, scope))] },
        ),
      );
    });
  }

  /** An element's props. Each is evaluated only if it is needed. */
  private propsOf(element: TS.JsxOpeningLikeElement, scope: Scope): Obj {
    const { run } = this;
    const values = new Map<string, Value>();
    const valueOf = (node: TS.Node | undefined): Value => {
      const expression = node && ts.isJsxExpression(node) ? node.expression : node;
      return expression && ts.isExpression(expression) ? run.evaluate(expression, scope) : NOTHING;
    };
    const find = (key: string): Value => {
      const children = ts.isJsxOpeningElement(element) ? element.parent.children.filter(ts.isJsxExpression) : [];
      if (key === "children" && children.length) return each(children, valueOf);
      let value = NOTHING;
      for (const attribute of element.attributes.properties.toReversed()) {
        if (ts.isJsxSpreadAttribute(attribute))
          value = union(value, get(run, valueOf(attribute.expression), key, { node: attribute, frame: run.root }));
        else if (keyOf(attribute.name) === key) return union(value, valueOf(attribute.initializer));
      }
      return value;
    };
    const props = run.object();
    props.hasUnknownKeys = true;
    props.supplies = (key) => getOrAdd(values, key, () => supplied(run, () => find(key)));
    return props;
  }
}
