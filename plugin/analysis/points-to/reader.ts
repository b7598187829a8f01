// Turns the statements and expressions of one file into flows. What has no rule here goes to code that we cannot see.
import { getOrAdd } from "../../source/memo";
import { partOf } from "../../source/patterns";
import { scopeDeclaring } from "../../source/scopes";
import { type FunctionNode, isAccess, isAssignment, keyOf, unwrap } from "../../source/syntax";
import { ts, type TS } from "../../source/typescript";
import type { Calls } from "./calls";
import { ITEM, type Key } from "./objects";
import { type Call, NONE, Slot, type Thing } from "./solver";

/** What the code of a function has around it. */
export interface Frame {
  self: Slot;
  returns: Slot;
  /** The parent class, and what `super.key` reads from. */
  parent?: { constructor: Slot; members: Slot };
  arguments?(): Slot;
}

export abstract class Reader {
  private readonly scopes = new Map<TS.Node, Map<string, Slot>>();
  protected frame: Frame;

  constructor(
    protected readonly flow: Calls,
    protected readonly file: TS.SourceFile,
  ) {
    this.frame = { self: this.unseen(file), returns: NONE };
  }

  /** Reads an import or an export, if the statement is one. */
  protected abstract readModuleSyntax(node: TS.Node): boolean;
  /** The value of an expression that belongs to the module system. */
  protected abstract moduleValue(node: TS.Expression): Slot | undefined;
  protected abstract onVariable(slot: Slot, name: string, scope: TS.Node): void;
  protected abstract declare(node: TS.FunctionDeclaration | TS.ClassDeclaration): Slot;
  protected abstract function(node: FunctionNode): Thing;
  protected abstract class(node: TS.ClassLikeDeclaration): Slot;
  protected abstract method(node: TS.MethodDeclaration | TS.AccessorDeclaration, owner: Slot, self: Slot): unknown;

  protected variable(name: TS.Identifier, from: TS.Node = name): Slot | undefined {
    const scope = scopeDeclaring(name.text, from);
    if (!scope) return undefined;
    const variables = getOrAdd(this.scopes, scope, () => new Map<string, Slot>());
    return getOrAdd(variables, name.text, () => {
      const slot = new Slot();
      this.onVariable(slot, name.text, scope);
      return slot;
    });
  }

  protected unseen(node: TS.Node): Slot {
    return this.flow.unknown({ kind: "unseen", node });
  }

  protected lose(value: Slot, node: TS.Node): void {
    this.flow.flow(value, this.flow.lost({ kind: "stored", node }));
  }

  protected read(node: TS.Node): void {
    const { flow } = this;
    flow.step();
    if (ts.isTypeNode(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return;
    if (this.readModuleSyntax(node)) return;
    if (ts.isVariableDeclaration(node)) {
      const isGiven = ts.isCatchClause(node.parent) || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient;
      this.assign(node.name, node.initializer ? this.value(node.initializer) : isGiven ? this.unseen(node) : NONE);
    } else if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) this.declare(node);
    else if (ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node)) {
      if (ts.isIdentifier(node.name)) flow.flow(this.unseen(node), this.variable(node.name, node.parent) ?? NONE);
      if (ts.isModuleDeclaration(node) && node.body) this.read(node.body);
    } else if (ts.isReturnStatement(node)) flow.flow(this.value(node.expression), this.frame.returns);
    else if (ts.isThrowStatement(node)) this.lose(this.value(node.expression), node);
    else if (ts.isForInStatement(node) || ts.isForOfStatement(node)) this.loop(node);
    else if (ts.isBreakOrContinueStatement(node)) return;
    else if (ts.isExpression(node)) {
      const value = this.value(node);
      if (ts.isWithStatement(node.parent)) this.lose(value, node);
      else if (ts.isSwitchStatement(node.parent) || ts.isCaseClause(node.parent)) flow.spell(value, node);
    } else ts.forEachChild(node, (child) => this.read(child));
  }

  protected value(expression: TS.Expression | undefined): Slot {
    if (!expression) return NONE;
    const { flow, frame } = this;
    const { SyntaxKind } = ts;
    const node = unwrap(expression);
    flow.step();
    const known = this.moduleValue(node);
    if (known) return known;
    if (ts.isIdentifier(node)) {
      const own = this.variable(node) ?? (node.text === "arguments" ? frame.arguments?.() : undefined);
      return (
        own ??
        (node.text === "undefined" ? NONE : flow.unknown({ kind: "unseen", node }, flow.table.nameOfGlobal(node.text)))
      );
    }
    if (ts.isStringLiteralLike(node)) return flow.string(node);
    if (isAccess(node)) return flow.load(this.ownerOf(node), ...this.keyOfAccess(node));
    if (ts.isCallOrNewExpression(node)) return this.call(node);
    if (ts.isBinaryExpression(node)) return this.binary(node);
    if (ts.isObjectLiteralExpression(node)) return this.object(node);
    if (ts.isArrayLiteralExpression(node)) return flow.list(node, ...node.elements.map((one) => this.value(one)));
    if (ts.isSpreadElement(node)) return flow.load(this.value(node.expression), ITEM, node);
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isClassExpression(node)) {
      const value = ts.isClassExpression(node) ? this.class(node) : this.function(node).home;
      if (node.name) flow.flow(value, this.variable(node.name) ?? NONE);
      return value;
    }
    if (ts.isConditionalExpression(node)) {
      this.value(node.condition);
      return flow.join(this.value(node.whenTrue), this.value(node.whenFalse));
    }
    if (ts.isAwaitExpression(node) || ts.isJsxExpression(node)) return this.value(node.expression);
    if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node)) return this.element(node);
    if (ts.isTemplateExpression(node)) {
      for (const span of node.templateSpans) flow.stringify(this.value(span.expression), span.expression);
      return flow.make("text", node).home;
    }
    if (ts.isTaggedTemplateExpression(node)) {
      const spans = ts.isTemplateExpression(node.template) ? node.template.templateSpans : [];
      const items = [this.unseen(node), ...spans.map((span) => this.value(span.expression))];
      return this.invoke(node.tag, { node, items, result: new Slot() });
    }
    const deleted = ts.isDeleteExpression(node) && unwrap(node.expression);
    if (deleted && isAccess(deleted)) {
      flow.touch(this.ownerOf(deleted), ...this.keyOfAccess(deleted));
      return NONE;
    }
    if (ts.isMetaProperty(node) && node.keywordToken === SyntaxKind.NewKeyword)
      return flow.load(frame.self, "constructor", node);
    switch (node.kind) {
      case SyntaxKind.ThisKeyword:
        return frame.self;
      case SyntaxKind.NullKeyword:
      case SyntaxKind.OmittedExpression:
        return NONE;
      case SyntaxKind.VoidExpression:
        this.value((node as TS.VoidExpression).expression);
        return NONE;
      case SyntaxKind.TypeOfExpression:
        this.value((node as TS.TypeOfExpression).expression);
        return flow.make("text", node).home;
      case SyntaxKind.PrefixUnaryExpression:
      case SyntaxKind.PostfixUnaryExpression:
        this.value((node as TS.PrefixUnaryExpression).operand);
        return flow.make("index", node).home;
      case SyntaxKind.NumericLiteral:
      case SyntaxKind.TrueKeyword:
      case SyntaxKind.FalseKeyword:
        return flow.make("index", node).home;
    }
    ts.forEachChild(node, (child) => void (ts.isExpression(child) && this.lose(this.value(child), node)));
    return this.unseen(node);
  }

  /** Gives a value to a name, a member or a pattern. */
  protected assign(target: TS.Node, value: Slot): void {
    const { flow } = this;
    const node = unwrap(target as TS.Expression) as TS.Node;
    const slot = ts.isIdentifier(node) ? this.variable(node) : undefined;
    const known = slot ?? (ts.isExpression(node) ? this.moduleValue(node) : undefined);
    if (known) flow.flow(value, known);
    else if (isAccess(node)) {
      const [key, name] = this.keyOfAccess(node);
      flow.store(this.ownerOf(node), key, value, name);
      if (key === "__proto__") this.lose(value, node);
    } else if (ts.isObjectBindingPattern(node)) this.destructure(node.elements, value);
    else if (ts.isObjectLiteralExpression(node)) this.destructure(node.properties, value);
    else if (ts.isArrayBindingPattern(node) || ts.isArrayLiteralExpression(node)) {
      const item = flow.load(value, ITEM, node);
      for (const element of node.elements) {
        if (ts.isOmittedExpression(element)) continue;
        const part = partOf(element);
        this.assign(part.target, part.rest ? flow.list(element, item) : flow.join(item, this.value(part.initializer)));
      }
    } else this.lose(value, node);
  }

  private destructure(elements: readonly TS.Node[], value: Slot): void {
    const { flow } = this;
    const except = new Set<string>();
    for (const element of elements) {
      const { key: name, target, initializer, rest: isRest } = partOf(element);
      if (isRest) {
        const rest = flow.make("object", element).home;
        flow.copy(value, rest, element, { except });
        this.assign(target, rest);
      } else if (name) {
        const key = this.keyOfName(name);
        if (typeof key === "string") except.add(key);
        this.assign(target, flow.join(flow.load(value, key, name), this.value(initializer)));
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

  private ownerOf(node: TS.PropertyAccessExpression | TS.ElementAccessExpression): Slot {
    const { parent, self } = this.frame;
    if (node.expression.kind === ts.SyntaxKind.SuperKeyword)
      return parent ? parent.members : this.flow.join(self, this.unseen(node));
    const owner = this.value(node.expression);
    if (ts.isPropertyAccessExpression(node) && node.name.text === "__proto__") this.lose(owner, node);
    return owner;
  }

  private loop(node: TS.ForInStatement | TS.ForOfStatement): void {
    const { flow } = this;
    const source = this.value(node.expression);
    const { initializer } = node;
    const target = ts.isVariableDeclarationList(initializer) ? initializer.declarations[0]?.name : initializer;
    if (ts.isForInStatement(node)) flow.enumerate(source, node);
    if (target)
      this.assign(target, ts.isForInStatement(node) ? flow.make("text", node).home : flow.load(source, ITEM, node));
    this.read(node.statement);
  }

  private binary(node: TS.BinaryExpression): Slot {
    const { flow } = this;
    const { SyntaxKind: Kind } = ts;
    const operator = node.operatorToken.kind;
    const right = this.value(node.right);
    if (operator === Kind.EqualsToken) {
      this.assign(node.left, right);
      this.copyByHand(unwrap(node.left), unwrap(node.right));
      return right;
    }
    const left = this.value(node.left);
    let result: Slot;
    switch (operator) {
      case Kind.CommaToken:
        return right;
      case Kind.InKeyword:
        flow.touch(right, left, node.left);
        return flow.make("index", node).home;
      // An object is never falsy.
      case Kind.AmpersandAmpersandToken:
      case Kind.AmpersandAmpersandEqualsToken:
        result = right;
        break;
      case Kind.BarBarToken:
      case Kind.BarBarEqualsToken:
      case Kind.QuestionQuestionToken:
      case Kind.QuestionQuestionEqualsToken:
        result = flow.join(left, right);
        break;
      case Kind.PlusToken:
      case Kind.PlusEqualsToken:
        for (const operand of [left, right]) flow.stringify(operand, node);
        result = flow.make("text", node).home;
        break;
      default:
        for (const operand of [left, right]) flow.spell(operand, node);
        result = flow.make("index", node).home;
    }
    if (isAssignment(node)) this.assign(node.left, result);
    return result;
  }

  /** `target[key] = source[key]` keeps the key, whichever it is. */
  private copyByHand(left: TS.Expression, right: TS.Expression): void {
    if (!ts.isElementAccessExpression(left) || !ts.isElementAccessExpression(right)) return;
    const key = left.argumentExpression;
    if (!ts.isStringLiteralLike(key) && key.getText() === right.argumentExpression.getText())
      this.flow.copy(this.ownerOf(right), this.ownerOf(left), left, { keysOnly: true });
  }

  private call(node: TS.CallExpression | TS.NewExpression): Slot {
    const { flow, frame } = this;
    const written = node.arguments ?? [];
    const values = written.map((one) => this.value(one));
    const spread = written.findIndex(ts.isSpreadElement);
    const more = spread < 0 ? undefined : flow.join(...values.splice(spread));
    const call: Call = { node, items: values, more, result: new Slot() };
    if (ts.isNewExpression(node)) flow.construct(this.value(node.expression), call);
    else if (node.expression.kind === ts.SyntaxKind.SuperKeyword) {
      flow.call(frame.parent?.constructor ?? NONE, { ...call, receiver: frame.self });
      // An object that the parent returns takes the place of `this`.
      flow.flow(call.result, frame.self);
    } else this.invoke(node.expression, call);
    return call.result;
  }

  private invoke(expression: TS.Expression, call: Call): Slot {
    const { flow } = this;
    const callee = unwrap(expression);
    if (!isAccess(callee) || this.moduleValue(callee)) flow.call(this.value(callee), call);
    else if (callee.expression.kind === ts.SyntaxKind.SuperKeyword)
      flow.call(this.value(callee), { ...call, receiver: this.frame.self });
    else {
      const owner = this.ownerOf(callee);
      const [key, name] = this.keyOfAccess(callee);
      flow.callMember(owner, key, name, call);
    }
    return call.result;
  }

  private object(node: TS.ObjectLiteralExpression): Slot {
    const { flow } = this;
    const object = flow.make("object", node).home;
    for (const member of node.properties) {
      if (ts.isSpreadAssignment(member)) flow.copy(this.value(member.expression), object, member);
      else if (ts.isShorthandPropertyAssignment(member))
        flow.store(object, member.name.text, this.value(member.name), member.name);
      else if (!ts.isPropertyAssignment(member)) this.method(member, object, flow.join(object));
      else if (keyOf(member.name) === "__proto__") flow.copy(this.value(member.initializer), object, member);
      else flow.store(object, this.keyOfName(member.name), this.value(member.initializer), member.name);
    }
    return object;
  }

  private element(node: TS.JsxElement | TS.JsxSelfClosingElement | TS.JsxFragment): Slot {
    const { flow } = this;
    const written = ts.isJsxSelfClosingElement(node) ? [] : node.children;
    const children = written.flatMap((child) => (ts.isJsxText(child) ? [] : this.value(child)));
    if (ts.isJsxFragment(node)) return flow.list(node, ...children);
    const opening = ts.isJsxElement(node) ? node.openingElement : node;
    const props = flow.make("object", opening.attributes, { role: "props" }).home;
    for (const attribute of opening.attributes.properties) {
      if (ts.isJsxSpreadAttribute(attribute)) flow.copy(this.value(attribute.expression), props, attribute);
      else {
        const value = this.value(attribute.initializer);
        flow.store(props, attribute.name.getText(), value, attribute.name);
        if (attribute.name.getText() === "ref") this.lose(value, attribute);
      }
    }
    if (children.length) flow.giveChildren(props, children, opening);
    const { tagName } = opening;
    const isHost = ts.isIdentifier(tagName) ? /^[a-z]/.test(tagName.text) : tagName.getText().includes(":");
    return flow.render(isHost ? flow.make("text", tagName).home : this.value(tagName as TS.Expression), props, opening);
  }
}
