// Asks a service for every feature at one place. The typing sweep uses this too.
import ts from "typescript";

const PREFERENCES = { includeCompletionsWithInsertText: true, provideRefactorNotApplicableReason: true };

/** A snapshot that knows what changed, so that the parser reuses nodes as it does under an editor. */
export function snapshotOf(text: string): ts.IScriptSnapshot {
  return {
    getText: (start, end) => text.slice(start, end),
    getLength: () => text.length,
    getChangeRange(previous) {
      const old = previous.getText(0, previous.getLength());
      const most = Math.min(old.length, text.length);
      let [head, tail] = [0, 0];
      while (head < most && old[head] === text[head]) head++;
      while (tail < most - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
      return { span: { start: head, length: old.length - head - tail }, newLength: text.length - head - tail };
    },
  };
}

/** Diagnostics without their source files, which no two services share. */
const plain = ({ start = 0, length = 0, code, messageText, source, relatedInformation }: ts.Diagnostic) => ({
  ...{ start, length, code, source },
  message: ts.flattenDiagnosticMessageText(messageText, "\n"),
  related: relatedInformation?.map((one) => [one.file?.fileName, one.start, one.length]),
});

const QUESTIONS = {
  completion(service: ts.LanguageService, file: string, position: number) {
    const entries = service.getCompletionsAtPosition(file, position, PREFERENCES)?.entries ?? [];
    const ours = entries.filter(({ source }) => source === "ts-delegates");
    const details = ours
      .slice(0, 3)
      .map(({ name, source }) => service.getCompletionEntryDetails(file, position, name, {}, source, {}, undefined));
    return { entries: entries.map(({ name }) => name.replace(/^["']|["']$/g, "")), ours: [...ours, ...details] };
  },
  signature(service: ts.LanguageService, file: string, position: number) {
    const help = service.getSignatureHelpItems(file, position, undefined);
    return { entries: help?.items.map((_, index) => `overload ${index}`) ?? [], ours: help };
  },
  hover(service: ts.LanguageService, file: string, position: number) {
    const info = service.getQuickInfoAtPosition(file, position);
    return { entries: info ? ["hover"] : [], ours: info };
  },
  definition(service: ts.LanguageService, file: string, position: number) {
    const all = service.getDefinitionAndBoundSpan(file, position)?.definitions ?? [];
    // A key is its own definition for the host, and that one gives way to ours.
    const elsewhere = all.filter((one) => one.fileName !== file || !touches(one.textSpan, position));
    return { entries: elsewhere.map(({ fileName, textSpan }) => `${fileName}:${textSpan.start}`), ours: all };
  },
  refactors(service: ts.LanguageService, file: string, position: number) {
    const all = service.getApplicableRefactors(file, position, PREFERENCES, "invoked");
    const ours = all.filter(({ name }) => name === "ts-delegates").flatMap(({ actions }) => actions);
    const edits = ours
      .filter(({ notApplicableReason }) => !notApplicableReason)
      .map(({ name }) => service.getEditsForRefactor(file, {}, position, "ts-delegates", name, PREFERENCES));
    return { entries: all.flatMap(({ actions }) => actions.map(({ name }) => name)), ours: [...ours, ...edits] };
  },
  diagnostics(service: ts.LanguageService, file: string) {
    const all = [...service.getSemanticDiagnostics(file), ...service.getSuggestionDiagnostics(file)].map(plain);
    const ours = all.filter(({ source }) => source === "ts-delegates");
    const fixes = ours
      .slice(0, 3)
      .map(({ start, length, code }) => service.getCodeFixesAtPosition(file, start, start + length, [code], {}, {}));
    return { entries: all.map(({ start, code }) => `${code} at ${start}`), ours: [...ours, ...fixes] };
  },
};

const touches = ({ start, length }: ts.TextSpan, position: number) => start <= position && position <= start + length;

/** The answers by feature, and each entry of the host's that they lack. Where the host itself throws, it is skipped. */
export function askEverything(stock: ts.LanguageService, service: ts.LanguageService, file: string, position: number) {
  const answers: Record<string, unknown> = {};
  const lost: string[] = [];
  for (const [feature, ask] of Object.entries(QUESTIONS)) {
    let host;
    try {
      host = ask(stock, file, position).entries;
    } catch {
      continue;
    }
    const { entries, ours } = ask(service, file, position);
    const kept = new Set(entries);
    // In broken code, the host takes back an "unused" once any request has resolved the name.
    if (host.some((entry) => !kept.has(entry))) host = ask(stock, file, position).entries;
    lost.push(...host.filter((entry) => !kept.has(entry)).map((entry) => `${feature}: ${entry}`));
    answers[feature] = ours;
  }
  return { answers, lost };
}
