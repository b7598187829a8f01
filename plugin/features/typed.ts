// The compiler's word on options: for a key that it knows, the type, the `?` and the documentation are its own.
import { type Bag, declaredOption, type Option, type Parameter, type Signature } from "../analysis";
import { getOrAdd, perNode } from "../source/memo";
import { partsOf } from "../source/properties";
import {
  type BagType,
  isStated,
  type Key,
  keysOfType,
  type Spelling,
  spellingOf,
  takesBag,
  typeOfArgument,
} from "../source/stated";
import { type CallNode, nodeAt } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import type { Context } from "./context";
import type { Literal } from "./sites";

/** Plain data, so that it keeps no program alive. */
interface Stated {
  keys: Map<string, Key>;
  /** Those that were asked for so far. An element has hundreds of keys, and a popup shows twelve. */
  spellings: Map<string, Spelling>;
  takesBag: boolean;
  excludesOthers: boolean;
}

/** How to ask for a bag's type. */
interface Source {
  at: TS.Node;
  typeIn(checker: TS.TypeChecker): BagType | undefined;
}

/** A bag stays the same object while the user types in it, so most keystrokes need no checker. */
const remembered = perNode<Bag, { stamp?: string; stated?: Stated }>(() => ({}));

/** Whether the compiler has more to say of a signature's bags than we have. */
export function isTyped({ analyzer, file }: Context, { parameters }: Signature): boolean {
  return analyzer.project.isChecked(file) || parameters.some(({ bag }) => bag?.options.some((one) => one.declared));
}

/**
 * A signature with the compiler's word on its options, at a call or else as it is declared.
 * With `whole`, a bag also lists the declared keys for which we found no read.
 */
export function typed(context: Context, signature: Signature, call?: CallNode, whole = false): Signature {
  if (!isTyped(context, signature)) return signature;
  const parameters = signature.parameters.map((parameter, index): Parameter => {
    const { bag } = parameter;
    const source: Source | undefined =
      bag &&
      (call ? { at: call, typeIn: (checker) => typeOfArgument(checker, call, index) } : declared(context, parameter));
    return bag && source ? { ...parameter, bag: typedBag(context, bag, source, whole) } : parameter;
  });
  return { ...signature, parameters };
}

function declared({ analyzer }: Context, { place }: Parameter): Source | undefined {
  const file = analyzer.project.file(place.file);
  const at = file && ts.findAncestor(nodeAt(file, place.start), ts.isParameter);
  if (at?.end !== place.end) return undefined;
  return { at, typeIn: (checker) => ({ type: checker.getTypeAtLocation(at), varies: false, excludesOthers: false }) };
}

/** `undefined` where the chosen overload takes something else there. */
function typedBag(context: Context, bag: Bag, { at, typeIn }: Source, whole: boolean): Bag | undefined {
  const { project } = context.analyzer;
  const file = at.getSourceFile();
  let asked: [TS.TypeChecker | undefined, BagType | undefined] | undefined;
  const ask = (): NonNullable<typeof asked> => {
    const checker = asked ? undefined : project.host.checker(file);
    return (asked ??= [checker, checker && typeIn(checker)]);
  };

  const [memory, stamp] = [remembered(bag), project.host.typesStamp(file.fileName)];
  let stated = memory.stamp === stamp ? memory.stated : undefined;
  if (!stated) {
    const [checker, found] = ask();
    if (!checker || !found) return bag;
    const { type, varies, excludesOthers } = found;
    stated = {
      keys: keysOfType(checker, type),
      spellings: new Map(),
      takesBag: takesBag(checker, type),
      excludesOthers,
    };
    if (!varies) Object.assign(memory, { stamp, stated });
  }
  if (!stated.takesBag) return undefined;

  const { keys, spellings, excludesOthers } = stated;
  const spelling = (name: string): Spelling =>
    getOrAdd(spellings, name, () => {
      const [checker, found] = ask();
      return checker && found ? spellingOf(checker, found.type, name, at) : {};
    });
  const isChecked = project.isChecked(file);
  const options = [...bag.options, ...(whole ? unread(bag, keys) : [])].flatMap((option): Option | [] => {
    const key = keys.get(option.name);
    if (!key) return excludesOthers ? [] : option;
    const isBinding = !!key.declaration || isChecked;
    return {
      ...option,
      declared: option.declared || isBinding,
      optional: isBinding ? key.optional : option.optional,
      get type() {
        return (key.declaration || !option.declared ? spelling(option.name).type : undefined) ?? option.type;
      },
      get documentation() {
        return spelling(option.name).documentation ?? option.documentation;
      },
    };
  });
  const declares = [...keys.values()].some(({ declaration }) => declaration);
  return options.length ? { ...bag, options, isStated: declares } : undefined;
}

function unread({ options, pinned, injected }: Bag, keys: Map<string, Key>): Option[] {
  const known = new Set(options.map(({ name }) => name));
  // React's `key` is no prop.
  const futile = new Set([...pinned.map(({ name }) => name), ...injected, "key"]);
  const chain = options[0]?.chain.slice(0, 1) ?? [];
  return [...keys].flatMap(([name, { optional, declaration }]) =>
    !declaration || known.has(name) || (optional && futile.has(name))
      ? []
      : declaredOption({ ...declaration, name, optional, values: [] }, declaration.place, chain),
  );
}

/** Whether the host's hover on a key speaks of the callee's key, and not just of the value that is written. */
export function compilerKnows({ analyzer, file }: Context, literal: Literal, { name, declared }: Option): boolean {
  const checker = analyzer.project.host.checker(file);
  const type = checker?.getContextualType(literal);
  const symbols = checker && type ? partsOf(checker, type).flatMap((part) => part.getProperty(name) ?? []) : [];
  // A key that the compiler only inferred says less than a type that a target declares.
  return symbols
    .filter(isStated)
    .some(({ declarations }) => !declared || !declarations?.length || !declarations.every(ts.isBindingElement));
}
