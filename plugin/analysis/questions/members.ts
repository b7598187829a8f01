// Members that an object offers on behalf of another, or gains in ways that the checker does not see.
import { commentsOn, documentationOf } from "../../source/comments";
import { nameOfFunction } from "../../source/names";
import type { Sources } from "../../source/sources";
import { isAccess, placeOf } from "../../source/syntax";
import { fieldOfTag, tagAllows, tagsOfCallee } from "../../source/tag";
import { ts, type TS } from "../../source/typescript";
import type { Member } from "../answer";
import { LIMITS } from "../budget";
import { HIDDEN, objectsIn } from "../evaluator/domain/atoms";
import type { Run } from "../evaluator/domain/run";
import type { Entry, Obj, OtherKey } from "../evaluator/domain/values";
import { scopeBefore } from "../evaluator/interpret/modules/surroundings";
import { ownKeys } from "../evaluator/interpret/objects/copies";
import { get, getThroughProxy, prototypesOf } from "../evaluator/interpret/objects/properties";
import { Machine } from "./machine";

export function askMembers(project: Sources, expression: TS.Expression): Member[] {
  const run = new Machine(project, expression.getSourceFile());
  const members = new Map<string, Member>();
  run.attempt(() => {
    for (const object of objectsIn(run.force(run.evaluate(expression, scopeBefore(run, expression))))) {
      for (const member of new Members(run, expression).gained(object))
        if (!members.has(member.name)) members.set(member.name, member);
    }
  });
  return [...members.values()];
}

class Members {
  private readonly seen = new Set<Obj>();

  constructor(
    private readonly run: Run,
    private readonly node: TS.Node,
  ) {}

  /** The members that the object's class does not declare. */
  gained(object: Obj): Member[] {
    if (this.seen.has(object)) return [];
    this.seen.add(object);
    const { run } = this;
    if (object.proxy) {
      const targets = objectsIn(run.force(object.proxy.target));
      const key: OtherKey = { kind: "otherKey", named: new Set(), asked: new Set() };
      const isTrapped = getThroughProxy(run, object, [key], { node: this.node, frame: run.root });
      const others = [...(key.asked ?? [])].filter((other) => !targets.includes(other));
      const own = new Set(targets.flatMap((target) => this.declared(target, () => true)).map(({ name }) => name));
      const forwarded = others.flatMap((other) => this.offered(other)).filter(({ name }) => !own.has(name));
      // The checker knows the target's members only if it knows its type, which a factory's parameter lacks.
      const kept = targets.filter((target) => !isTrapped || key.asked?.has(target)).flatMap((one) => this.offered(one));
      return [...kept, ...targets.flatMap((target) => this.gained(target)), ...forwarded];
    }
    const classes = object.instance ? [object.instance.of, ...prototypesOf(run, object.instance.of).known] : [];
    const tagged = classes.flatMap(({ node }) =>
      (node ? tagsOfCallee(node) : []).flatMap((tag) => {
        const field = node && fieldOfTag(tag, node);
        return field ? this.inField(object, field).filter(({ name }) => tagAllows(tag, name)) : [];
      }),
    );
    const isGained = (entry: Entry): boolean =>
      entry.kind === "written" ? !!entry.merged : entry.kind === "accessor" && !!entry.delegate;
    return [
      ...(object.instance || object.properties.size < LIMITS.memberProperties ? this.declared(object, isGained) : []),
      ...tagged,
    ];
  }

  private inField(object: Obj, field: string): Member[] {
    const key = field.startsWith("#") ? HIDDEN + field : field;
    const held = this.run.force(get(this.run, [object], key, { node: this.node, frame: this.run.root }));
    return objectsIn(held).flatMap((inner) => this.offered(inner));
  }

  /** What an object offers to one that forwards to it. */
  private offered(object: Obj): Member[] {
    const own = objectsIn(object.proxy?.target ?? [object]).flatMap((one) =>
      this.declared(one, (entry) => entry.kind !== "accessor" || !entry.delegate),
    );
    return [...own, ...this.gained(object)].filter(({ name }) => !name.startsWith("_"));
  }

  private declared(object: Obj, wanted: (entry: Entry) => boolean): Member[] {
    const maker = object.instance?.of.node ?? object.node ?? this.node;
    const origin = {
      name: nameOfFunction(maker) ?? "object",
      place: placeOf((maker as TS.NamedDeclaration).name ?? maker),
    };
    return [object, ...prototypesOf(this.run, object).known].flatMap((owner) =>
      ownKeys(owner).flatMap((name): Member[] => {
        const entry = owner.properties.get(name)?.items.find(wanted);
        if (name.startsWith(HIDDEN) || (entry?.kind !== "written" && entry?.kind !== "accessor")) return [];
        const node = (entry.kind === "written" ? entry.name : undefined) ?? entry.node ?? maker;
        const member = { name, origin, place: placeOf(node), documentation: documentationAt(node) };
        if (entry.kind === "written") return [{ ...member, method: objectsIn(entry.value).some(({ code }) => code) }];
        const { delegate } = entry;
        const real =
          delegate &&
          new Members(this.run, this.node).shallowField(object, delegate.field).find((one) => one.name === name);
        return [real ?? { ...member, method: !!delegate?.method }];
      }),
    );
  }

  /** A field's members, without following its own delegation: two objects may delegate to each other. */
  private shallowField(object: Obj, field: string): Member[] {
    const held = this.run.force(get(this.run, [object], field, { node: this.node, frame: this.run.root }));
    return objectsIn(held).flatMap((inner) =>
      this.declared(inner, (entry) => entry.kind !== "accessor" || !entry.delegate),
    );
  }
}

function documentationAt(name: TS.Node): string | undefined {
  const { parent } = name;
  const holder = parent && isAccess(parent) ? ts.findAncestor(parent, ts.isExpressionStatement) : parent;
  return holder && commentsOn(holder).length ? documentationOf(holder).documentation : undefined;
}
