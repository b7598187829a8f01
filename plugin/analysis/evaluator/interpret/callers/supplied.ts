// A value that callers supply. It is unknown like any other until the bag is handed to it: only then is it looked for.
import { packageOf } from "../../../../source/disk";
import { getOrAdd } from "../../../../source/memo";
import { each, isBag, NOTHING, orUnknown, union, UNKNOWN } from "../../domain/atoms";
import type { Run } from "../../domain/run";
import { type Atom, type Call, Carries, type Deferred, type Supplied, type Value } from "../../domain/values";
import { carriedBy, handsOver } from "../calls/carrying";
import { awaited } from "../expressions/promises";
import { getComputed } from "../objects/computed";
import { get } from "../objects/properties";

export function supplied(run: Run, find: () => Value): Value {
  return [{ kind: "unknown", supplied: new Search(run, find) }];
}

/** A value with what callers supply filled in. No package is opened for it. */
export function resolved(run: Run, value: Value): Value {
  const atoms = new Set(value);
  const isPending = (atom: Atom): boolean =>
    atom.kind === "deferred" ? !isOfPackage(run, atom) : atom.kind === "unknown" && !!atom.supplied;
  const found: Atom[] = [];
  for (const atom of atoms) {
    if (!isPending(atom)) found.push(atom);
    else for (const one of atom.kind === "unknown" ? (atom.supplied?.value() ?? []) : run.force([atom])) atoms.add(one);
  }
  return found;
}

/** An alias of the project's own folder is spelt like a package. */
function isOfPackage({ project }: Run, { foreign, exported }: Deferred): boolean {
  if (!exported) return foreign;
  const { specifier, kind } = exported;
  const file = project.resolve(specifier.text, specifier.getSourceFile().fileName, kind);
  return !file || !!packageOf(file);
}

class Search implements Supplied {
  private found: Value | undefined;
  private readonly members = new Map<string | undefined, Value>();
  private isTarget = false;

  constructor(
    private readonly run: Run,
    private readonly find: () => Value,
  ) {}

  value(): Value {
    const { run } = this;
    if (this.found) return this.found;
    // What a recursive call passes on adds nothing to what the others give.
    this.found = NOTHING;
    run.step();
    return (this.found = run.heap.aside(() => run.within(run.root, () => resolved(run, this.find()))));
  }

  member(key: string | undefined): Value {
    const { run } = this;
    const use = { node: run.home, frame: run.root };
    const read = (): Value => {
      const owner = resolved(run, this.value());
      if (key === undefined) return getComputed(run, awaited(run, owner), UNKNOWN, use);
      return get(run, /^(then|catch|finally)$/.test(key) ? owner : awaited(run, owner), key, use);
    };
    return getOrAdd(this.members, key, () => supplied(run, read));
  }

  result(call: Call): Value {
    const { run } = this;
    const apart = (value: Value): Value => orUnknown(value.filter((atom) => carriedBy([atom]) === Carries.Nothing));
    return supplied(run, () =>
      run.call(this.value(), {
        ...call,
        items: call.items.map(apart),
        more: call.more && apart(call.more),
        receiver: resolved(run, apart(call.receiver)),
        constructs: call.constructs && this.value(),
        frame: run.root,
      }),
    );
  }

  forward(call: Call, enter: (targets: Value, call: Call) => Value, isElement = false): Value {
    const { run } = this;
    if (this.isTarget || !handsOver(call) || isKnownByType(run, call)) return NOTHING;
    const targets = resolved(run, this.value()).filter((atom) => {
      if (atom.kind === "primitive") return isElement && typeof atom.value === "string";
      return atom.kind === "object" ? (atom.code ?? atom.proxy) : atom.kind !== "unknown";
    });
    if (!targets.length) return NOTHING;
    run.findings.doubt("supplied", call.node);
    const receiver = each(call.receiver, (atom) => (atom.kind === "unknown" ? resolved(run, [atom]) : [atom]));
    const made = { ...call, receiver: orUnknown(receiver), constructs: call.constructs && targets };
    let result = NOTHING;
    this.isTarget = true;
    run.heap.maybe(() => (result = union(result, enter(targets, made))));
    this.isTarget = false;
    return result;
  }
}

/** Where a type tells the options, or the method that takes them, no caller is looked for. */
function isKnownByType(run: Run, { written, items, frame }: Call): boolean {
  if (!run.needsNames) return true;
  if (!written) return false;
  const { project } = run;
  const index = items.findIndex((item) => item.some(isBag));
  const checked = project.isChecked(written.getSourceFile());
  if (frame.link && index >= 0 && project.types("isClosedAt", written, index, [], checked)) return true;
  const told = project.types("toldOfCallee", written);
  return told === "method" || (run.positional && told === "parameters");
}
