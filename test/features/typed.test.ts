// Whatever the host said of a declared key is still said, in every feature.
import type ts from "typescript";
import { describe, expect, test } from "vitest";
import { Editor, definitionsAt, hoverAt, signatureAt, text } from "../support/editor";
import { inspect } from "../support/inspect";
import { lostWords, RESOLVED, TYPED_CALLS } from "./typed-fixtures";

const STRICT = { compilerOptions: { strict: true } };
const told = (info?: Pick<ts.QuickInfo, "displayParts" | "documentation" | "tags">) => ({
  line: text(info?.displayParts),
  documentation: text(info?.documentation),
  tags: info?.tags,
});

describe.each(Object.entries(TYPED_CALLS))("with %s", (_, files) => {
  const editor = new Editor(files, STRICT);
  const { file, position } = editor;
  const source = editor.disk.readFile(file)!;
  const key = /\w+$/.exec(source.slice(0, position))![0];
  const both = <Answer>(question: (service: ts.LanguageService) => Answer) =>
    [question(editor.stock), editor.ask(question)] as const;
  const expectAdded = (host: ReturnType<typeof told>, ours: ReturnType<typeof told>) => {
    expect(host.line).toContain(key);
    expect(ours.line.replace(/ = [^>]*$/, "")).toBe(host.line);
    expect(ours.documentation.slice(0, host.documentation.length)).toBe(host.documentation);
    expect(ours.documentation.slice(host.documentation.length)).toMatch(/^\s*From [\w →]+$/);
    expect(ours.tags).toEqual(host.tags);
  };
  /** What the host's hover gives as the key's `?` and type, and as its comment. */
  const stated = () => {
    const { line, documentation } = told(editor.stock.getQuickInfoAtPosition(file, position));
    return `${line.slice(line.search(new RegExp(`\\b${key}\\??:`)))} ${documentation}`;
  };

  test("hover on the key adds only a default and the origin", () => {
    const [host, ours] = both((service) => told(service.getQuickInfoAtPosition(file, position)));
    expectAdded(host, ours);
  });

  test("hover on the callee keeps the host's line and comment", () => {
    const at = source.lastIndexOf("\n") + /^\s*(new |<)?/.exec(source.slice(source.lastIndexOf("\n")))![0].length;
    const [host, ours] = both((service) => told(service.getQuickInfoAtPosition(file, at)));
    expect([ours.line, ours.tags]).toEqual([host.line, host.tags]);
    expect(ours.documentation).toContain(`${host.documentation}${host.documentation && "\n\n"}**Options**`);
  });

  test("completion changes only the order and what stands beside a name", () => {
    const [host, ours] = both((service) => service.getCompletionsAtPosition(file, position, {})!.entries);
    const bare = (one: ts.CompletionEntry) => ({ ...one, sortText: 0, source: 0, labelDetails: 0 });
    expect(ours.map(bare)).toEqual(expect.arrayContaining(host.map(bare)));
    expect(ours.find(({ name }) => name === key)?.source).toBe("ts-delegates");
  });

  test("a completion's details add only a default and the origin", () => {
    const [host, ours] = both((service) => {
      const { source } = service
        .getCompletionsAtPosition(file, position, {})!
        .entries.find(({ name }) => name === key)!;
      return told(service.getCompletionEntryDetails(file, position, key, {}, source, {}, undefined));
    });
    expectAdded(host, ours);
  });

  test("the popup opens on the host's overload, and keeps all that it says", () => {
    const [host, ours] = both((service) => service.getSignatureHelpItems(file, position, undefined)!);
    const index = host.selectedItemIndex;
    expect([ours.selectedItemIndex, ours.items.toSpliced(index, 1)]).toEqual([index, host.items.toSpliced(index, 1)]);
    const whole = (item: ts.SignatureHelpItem) =>
      [
        item.prefixDisplayParts,
        ...item.parameters.flatMap((one) => [one.displayParts, one.documentation]),
        item.suffixDisplayParts,
        item.documentation,
      ]
        .map(text)
        .join(" ");
    const lost = lostWords(whole(host.items[index]), whole(ours.items[index]));
    expect(lost.filter((word) => !RESOLVED.test(word))).toEqual([]);
    const active = ours.items[index].parameters[ours.argumentIndex];
    expect(lostWords(stated(), `${text(active.displayParts)} ${text(active.documentation)}`)).toEqual([]);
  });

  test("definition keeps the host's places", () => {
    const [host, ours] = both((service) => service.getDefinitionAndBoundSpan(file, position)!.definitions!);
    const places = (all: readonly ts.DefinitionInfo[]) =>
      all.map(({ fileName, textSpan }) => [fileName, textSpan.start]);
    expect(places(ours)).toEqual(expect.arrayContaining(places(host)));
  });

  test("Show Options has the host's type and comment", () => {
    const rows = inspect(editor)!.listings!.flatMap(({ origins }) => origins.flatMap((one) => one.rows));
    const { optional, type, documentation } = rows.find(({ name }) => name.text === key)!;
    expect(lostWords(stated(), `${key}${optional ? "?" : ""}: ${type} ${documentation}`)).toEqual([]);
  });
});

test("the default follows the host's line", () => {
  expect(hoverAt(TYPED_CALLS["an alias of literals"], STRICT)).toMatch(
    /^\(property\) look\?: ("\w+" \| ){2}undefined = "primary"\n---\nFrom outer → inner$/,
  );
});

test("the popup has this call's type arguments, and the host's other parameters", () => {
  expect(signatureAt(TYPED_CALLS["type arguments"], STRICT)).toMatch(
    /^query(<Date>)?\(name: Uppercase<string>, \{ rows: Date\[\], pick\?: \(row: Date\) => boolean \}, onDone\?: .*Date.*\): Promise<Date\[\]>$/,
  );
});

test("the popup of one overload has no key of another, and counts those that nothing reads", () => {
  expect(signatureAt(TYPED_CALLS["the second overload"], STRICT)).toBe("outer({ gap?: number = 1 }): number");
  expect(signatureAt(TYPED_CALLS["a prop"], STRICT)).toContain("({ rows: Date[], unread?: symbol })");
});

test("an overload that takes no bag is left to the host", () => {
  const main = TYPED_CALLS["the second overload"]["main.tsx"].replace("{ gap$0: 2 }", '"a$0"');
  expect(signatureAt({ "main.tsx": main }, STRICT)).toBe("outer(path: string): void");
});

test("keys of a union that exclude each other are optional, with the type that they can have", () => {
  const main = `type Ask = { title: string } & ({ form: string; onOk?: undefined } | { form?: undefined; onOk(): void });
    function ask({ form, onOk, ...rest }: Ask) { return [form, onOk, rest.title]; }
    ask({ $0 });`;
  expect(signatureAt({ "main.ts": main }, STRICT)).toContain("{ title: string, form?: string, onOk?: () => void }");
});

test("a type parameter that stands for the literal gives no option the type of its value", () => {
  const main = `function box<T extends { gap?: number; wide?: boolean }>(o: T) { return [o.gap, o.wide]; }
    box({ gap: 1, $0 });`;
  expect(signatureAt({ "main.ts": main }, STRICT)).toContain("{ gap?: number, wide?: boolean }");
});

test("a changed type shows in the popup of a call that stays the same", () => {
  const editor = new Editor(
    {
      "size.ts": "export type Size = 1 | 2;",
      "props.ts": 'import type { Size } from "./size"; export interface Props { gap?: Size }',
      "main.ts": 'import type { Props } from "./props"; function box({ gap }: Props) {} box({ $0 });',
    },
    STRICT,
  );
  const label = () => text(editor.signatureHelp()!.items[0].parameters[0].displayParts);
  expect(label()).toBe("gap?: Size");
  editor.write("size.ts", "export type Size = string;");
  expect(label()).toBe("gap?: string");
});

test("definition leads to the user's own read first, and to a package's declaration first", () => {
  expect(definitionsAt(TYPED_CALLS["an alias of literals"], STRICT)[0]).toContain('look = "primary"');
  expect(definitionsAt(TYPED_CALLS["a package, from JavaScript"]).map((one) => one.split(":")[0])).toEqual([
    "node_modules/tips/index.d.ts",
    "node_modules/tips/index.js",
  ]);
});
