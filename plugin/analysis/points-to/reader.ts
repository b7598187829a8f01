// Turns the statements and expressions of one file into flows. What has no rule here goes to code that we cannot see.
import { getOrAdd } from "../../source/memo";
import { partOf } from "../../source/patterns";
import { scopeDeclaring } from "../../source/scopes";
import { type FunctionNode, isAccess, isAssignment, isWithin, keyOf, unwrap } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Calls } from "./calls";
import { ITEM } from "./heap";
import type { Key } from "./objects";
import { type Call, NONE, Pointer, type AbstractObject } from "./pointers";

/** What the code of a function has around it. */
export interface Enclosing {
  self: Pointer;
  returns: Pointer;
  /** The parent class, and what `super.key` reads from. */
  parent?: { constructor: Pointer; members: Pointer };
  arguments?(): Pointer;
  instance?: Instance | undefined;
}

/** One reading of a helper's body, with variables of its own. */
export interface Instance {
  helper: FunctionNode;
  /** The calls that it is read for, innermost first. */
  context: readonly TS.Node[];
  scopes: Scopes;
  outer: Instance | undefined;
}

type Scopes = Map<TS.Node, Map<string, Pointer>>;

export abstract class Reader {
  private readonly scopes: Scopes = new Map();
  protected enclosing: Enclosing;

  constructor(
    protected readonly solver: Calls,
    protected readonly file: TS.SourceFile,
  ) {
    this.enclosing = { self: this.unseen(file), returns: NONE };
  }

  /** Reads an import or an export, if the statement is one. */
  protected abstract readModuleSyntax(node: TS.Node): boolean;
  /** The value of an expression that belongs to the module system. */
  protected abstract moduleValue(node: TS.Expression): Pointer | undefined;
  protected abstract onVariable(pointer: Pointer, name: string, scope: TS.Node): void;
  protected abstract declare(node: TS.FunctionDeclaration | TS.ClassDeclaration): Pointer;
  protected abstract function(node: FunctionNode): AbstractObject;
  protected abstract class(node: TS.ClassLikeDeclaration): Pointer;
  protected abstract method(
    node: TS.MethodDeclaration | TS.AccessorDeclaration,
    owner: Pointer,
    self: Pointer,
  ): unknown;

  protected variable(name: TS.Identifier, from: TS.Node = name): Pointer | undefined {
    const scope = scopeDeclaring(name.text, from);
    if (!scope) return undefined;
    let { instance } = this.enclosing;
    while (instance && !isWithin(scope, instance.helper)) instance = instance.outer;
    const variables = getOrAdd(instance?.scopes ?? this.scopes, scope, () => new Map<string, Pointer>());
    return getOrAdd(variables, name.text, () => {
      const pointer = new Pointer();
      this.onVariable(pointer, name.text, scope);
      return pointer;
    });
  }

  protected unseen(node: TS.Node): Pointer {
    return this.solver.unknown({ kind: "unseen", node });
  }

  protected lose(value: Pointer, node: TS.Node): void {
    this.solver.flow(value, this.solver.lost({ kind: "stored", node }));
  }

  protected read(node: TS.Node): void {
    const { solver } = this;
    solver.step();
    if (ts.isTypeNode(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return;
    if (this.readModuleSyntax(node)) return;
    if (ts.isVariableDeclaration(node)) {
      const isGiven = ts.isCatchClause(node.parent) || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient;
      this.assign(node.name, node.initializer ? this.value(node.initializer) : isGiven ? this.unseen(node) : NONE);
    } else if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) this.declare(node);
    else if (ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node)) {
      if (ts.isIdentifier(node.name)) solver.flow(this.unseen(node), this.variable(node.name, node.parent) ?? NONE);
      if (ts.isModuleDeclaration(node) && node.body) this.read(node.body);
    } else if (ts.isReturnStatement(node)) solver.flow(this.value(node.expression), this.enclosing.returns);
    else if (ts.isThrowStatement(node)) this.lose(this.value(node.expression), node);
    else if (ts.isForInStatement(node) || ts.isForOfStatement(node)) this.loop(node);
    else if (ts.isBreakOrContinueStatement(node)) return;
    else if (ts.isExpression(node)) {
      const value = this.value(node);
      if (ts.isWithStatement(node.parent)) this.lose(value, node);
      else if (ts.isSwitchStatement(node.parent) || ts.isCaseClause(node.parent)) solver.spell(value, node);
    } else ts.forEachChild(node, (child) => this.read(child));
  }

  protected value(expression: TS.Expression | undefined): Pointer {
    if (!expression) return NONE;
    const { solver, enclosing } = this;
    const { SyntaxKind } = ts;
    const node = unwrap(expression);
    solver.step();
    const known = this.moduleValue(node);
    if (known) return known;
    if (ts.isIdentifier(node)) {
      const own = this.variable(node) ?? (node.text === "arguments" ? enclosing.arguments?.() : undefined);
      if (own || node.text === "undefined") return own ?? NONE;
      const unknown = solver.unknown({ kind: "unseen", node }, solver.table.nameOfGlobal(node.text));
      return solver.join(unknown, solver.global(node.text));
    }
    if (ts.isStringLiteralLike(node)) return solver.string(node);
    if (isAccess(node)) return solver.load(this.ownerOf(node), ...this.keyOfAccess(node));
    if (ts.isCallOrNewExpression(node)) return this.call(node);
    if (ts.isBinaryExpression(node)) return this.binary(node);
    if (ts.isObjectLiteralExpression(node)) return this.object(node);
    if (ts.isArrayLiteralExpression(node)) return solver.list(node, ...node.elements.map((one) => this.value(one)));
    if (ts.isSpreadElement(node)) return solver.load(this.value(node.expression), ITEM, node);
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isClassExpression(node)) {
      const value = ts.isClassExpression(node) ? this.class(node) : this.function(node).home;
      if (ts.isClassExpression(node) && node.name) solver.flow(value, this.variable(node.name) ?? NONE);
      return value;
    }
    if (ts.isConditionalExpression(node)) {
      this.value(node.condition);
      return solver.join(this.value(node.whenTrue), this.value(node.whenFalse));
    }
    if (ts.isAwaitExpression(node) || ts.isJsxExpression(node)) return this.value(node.expression);
    if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node)) return this.element(node);
    if (ts.isTemplateExpression(node)) {
      for (const span of node.templateSpans) solver.stringify(this.value(span.expression), span.expression);
      return solver.make("text", node).home;
    }
    if (ts.isTaggedTemplateExpression(node)) {
      const spans = ts.isTemplateExpression(node.template) ? node.template.templateSpans : [];
      const items = [this.unseen(node), ...spans.map((span) => this.value(span.expression))];
      return this.invoke(node.tag, { node, items, result: new Pointer() });
    }
    const deleted = ts.isDeleteExpression(node) && unwrap(node.expression);
    if (deleted && isAccess(deleted)) {
      solver.touch(this.ownerOf(deleted), ...this.keyOfAccess(deleted));
      return NONE;
    }
    if (ts.isMetaProperty(node) && node.keywordToken === SyntaxKind.NewKeyword)
      return solver.load(enclosing.self, "constructor", node);
    switch (node.kind) {
      case SyntaxKind.ThisKeyword:
        return enclosing.self;
      case SyntaxKind.NullKeyword:
      case SyntaxKind.OmittedExpression:
        return NONE;
      case SyntaxKind.VoidExpression:
        this.value((node as TS.VoidExpression).expression);
        return NONE;
      case SyntaxKind.TypeOfExpression:
        this.value((node as TS.TypeOfExpression).expression);
        return solver.make("text", node).home;
      case SyntaxKind.PrefixUnaryExpression:
      case SyntaxKind.PostfixUnaryExpression:
        this.value((node as TS.PrefixUnaryExpression).operand);
        return solver.make("index", node).home;
      case SyntaxKind.NumericLiteral:
      case SyntaxKind.TrueKeyword:
      case SyntaxKind.FalseKeyword:
        return solver.make("index", node).home;
    }
    ts.forEachChild(node, (child) => void (ts.isExpression(child) && this.lose(this.value(child), node)));
    return this.unseen(node);
  }

  /** Gives a value to a name, a member or a pattern. */
  protected assign(target: TS.Node, value: Pointer): void {
    const { solver } = this;
    const node = unwrap(target as TS.Expression) as TS.Node;
    const pointer = ts.isIdentifier(node) ? this.variable(node) : undefined;
    const known = pointer ?? (ts.isExpression(node) ? this.moduleValue(node) : undefined);
    if (known) solver.flow(value, known);
    else if (isAccess(node)) {
      const [key, name] = this.keyOfAccess(node);
      solver.store(this.ownerOf(node), key, value, name);
      if (key === "__proto__") {
        this.lose(value, node);
        solver.markOdd(this.ownerOf(node), "inherited");
      }
    } else if (ts.isObjectBindingPattern(node)) this.destructure(node.elements, value);
    else if (ts.isObjectLiteralExpression(node)) this.destructure(node.properties, value);
    else if (ts.isArrayBindingPattern(node) || ts.isArrayLiteralExpression(node)) {
      const item = solver.load(value, ITEM, node);
      for (const element of node.elements) {
        if (ts.isOmittedExpression(element)) continue;
        const part = partOf(element);
        this.assign(
          part.target,
          part.rest ? solver.list(element, item) : solver.join(item, this.value(part.initializer)),
        );
      }
    } else this.lose(value, node);
  }

  private destructure(elements: readonly TS.Node[], value: Pointer): void {
    const { solver } = this;
    const except = new Set<string>();
    for (const element of elements) {
      const { key: name, target, initializer, rest: isRest } = partOf(element);
      if (isRest) {
        const rest = solver.make("object", element).home;
        solver.copy(value, rest, element, { except });
        this.assign(target, rest);
      } else if (name) {
        const key = this.keyOfName(name);
        if (typeof key === "string") except.add(key);
        this.assign(target, solver.join(solver.load(value, key, name), this.value(initializer)));
      }
    }
  }

  protected keyOfName(name: TS.Node): Key {
    return ts.isComputedPropertyName(name) ? this.value(name.expression) : (keyOf(name) ?? ITEM);
  }

  private keyOfAccess(node: TS.PropertyAccessExpression | TS.ElementAccessExpression): [Key, TS.Node] {
    if (ts.isPropertyAccessExpression(node)) return [node.name.text, node.name];
    const key = node.argumentExpression;
    return [ts.isStringLiteralLike(key) ? key.text : this.value(key), key];
  }

  private ownerOf(node: TS.PropertyAccessExpression | TS.ElementAccessExpression): Pointer {
    const { parent, self } = this.enclosing;
    if (node.expression.kind === ts.SyntaxKind.SuperKeyword)
      return parent ? parent.members : this.solver.join(self, this.unseen(node));
    const owner = this.value(node.expression);
    if (ts.isPropertyAccessExpression(node) && node.name.text === "__proto__") this.lose(owner, node);
    return owner;
  }

  private loop(node: TS.ForInStatement | TS.ForOfStatement): void {
    const { solver } = this;
    const source = this.value(node.expression);
    const { initializer } = node;
    const target = ts.isVariableDeclarationList(initializer) ? initializer.declarations[0]?.name : initializer;
    if (target)
      this.assign(target, ts.isForInStatement(node) ? solver.keysOf(source, node) : solver.load(source, ITEM, node));
    this.read(node.statement);
  }

  private binary(node: TS.BinaryExpression): Pointer {
    const { solver } = this;
    const { SyntaxKind: Kind } = ts;
    const operator = node.operatorToken.kind;
    const right = this.value(node.right);
    if (operator === Kind.EqualsToken) {
      this.assign(node.left, right);
      return right;
    }
    const left = this.value(node.left);
    let result: Pointer;
    switch (operator) {
      case Kind.CommaToken:
        return right;
      case Kind.InKeyword:
        solver.touch(right, left, node.left);
        return solver.make("index", node).home;
      // An object is never falsy.
      case Kind.AmpersandAmpersandToken:
      case Kind.AmpersandAmpersandEqualsToken:
        result = right;
        break;
      case Kind.BarBarToken:
      case Kind.BarBarEqualsToken:
      case Kind.QuestionQuestionToken:
      case Kind.QuestionQuestionEqualsToken:
        result = solver.join(left, right);
        break;
      case Kind.PlusToken:
      case Kind.PlusEqualsToken:
        for (const operand of [left, right]) solver.stringify(operand, node);
        result = solver.make("text", node).home;
        break;
      default:
        // `key === "__proto__"` gives the same for the option under either name.
        if (!isEquality(node) || ![node.left, node.right].some((side) => this.isOtherString(side)))
          for (const operand of [left, right]) solver.spell(operand, node);
        result = solver.make("index", node).home;
    }
    if (isAssignment(node)) this.assign(node.left, result);
    return result;
  }

  private isOtherString(node: TS.Node): boolean {
    return ts.isStringLiteralLike(node) && !this.solver.question.names.includes(node.text);
  }

  private call(node: TS.CallExpression | TS.NewExpression): Pointer {
    const { solver, enclosing } = this;
    const written = node.arguments ?? [];
    const values = written.map((one) => this.value(one));
    const spread = written.findIndex(ts.isSpreadElement);
    const more = spread < 0 ? undefined : solver.join(...values.splice(spread));
    const call: Call = { node, items: values, more, result: new Pointer(), context: enclosing.instance?.context };
    solver.written.add(values);
    const typed = solver.typedCallees.get(node);
    if (typed) solver.call(typed, call);
    if (ts.isNewExpression(node)) solver.construct(this.value(node.expression), call);
    else if (node.expression.kind === ts.SyntaxKind.SuperKeyword) {
      solver.call(enclosing.parent?.constructor ?? NONE, { ...call, receiver: enclosing.self });
      // An object that the parent returns takes the place of `this`.
      solver.flow(call.result, enclosing.self);
    } else this.invoke(node.expression, call);
    return call.result;
  }

  private invoke(expression: TS.Expression, call: Call): Pointer {
    const { solver } = this;
    const callee = unwrap(expression);
    if (!isAccess(callee) || this.moduleValue(callee)) solver.call(this.value(callee), call);
    else if (callee.expression.kind === ts.SyntaxKind.SuperKeyword)
      solver.call(this.value(callee), { ...call, receiver: this.enclosing.self });
    else {
      const owner = this.ownerOf(callee);
      const [key, name] = this.keyOfAccess(callee);
      solver.callMember(owner, key, name, call);
    }
    return call.result;
  }

  private object(node: TS.ObjectLiteralExpression): Pointer {
    const { solver } = this;
    const made = solver.make("object", node);
    const object = made.home;
    solver.made.set(node, made);
    for (const member of node.properties) {
      if (ts.isSpreadAssignment(member)) solver.copy(this.value(member.expression), object, member);
      else if (ts.isShorthandPropertyAssignment(member))
        solver.store(object, member.name.text, this.value(member.name), member.name);
      else if (!ts.isPropertyAssignment(member)) this.method(member, object, solver.join(object));
      else if (keyOf(member.name) === "__proto__") solver.inherit(this.value(member.initializer), object, member);
      else solver.store(object, this.keyOfName(member.name), this.value(member.initializer), member.name);
    }
    return object;
  }

  private element(node: TS.JsxElement | TS.JsxSelfClosingElement | TS.JsxFragment): Pointer {
    const { solver } = this;
    const written = ts.isJsxSelfClosingElement(node) ? [] : node.children;
    const children = written.flatMap((child) => (ts.isJsxText(child) ? [] : this.value(child)));
    if (ts.isJsxFragment(node)) return solver.list(node, ...children);
    const opening = ts.isJsxElement(node) ? node.openingElement : node;
    const made = solver.make("object", opening.attributes, { role: "props" });
    const props = made.home;
    solver.made.set(opening.attributes, made);
    for (const attribute of opening.attributes.properties) {
      if (ts.isJsxSpreadAttribute(attribute)) solver.copy(this.value(attribute.expression), props, attribute);
      else {
        const value = this.value(attribute.initializer);
        solver.store(props, attribute.name.getText(), value, attribute.name);
        if (attribute.name.getText() === "ref") this.lose(value, attribute);
      }
    }
    if (children.length) solver.giveChildren(props, children, opening);
    const { tagName } = opening;
    const isHost = ts.isIdentifier(tagName) ? /^[a-z]/.test(tagName.text) : tagName.getText().includes(":");
    return solver.render(
      isHost ? solver.make("text", tagName).home : this.value(tagName as TS.Expression),
      props,
      opening,
    );
  }
}

function isEquality({ operatorToken }: TS.BinaryExpression): boolean {
  return /^[!=]==?$/.test(ts.tokenToString(operatorToken.kind) ?? "");
}
