// One verdict on a rename for all projects of a tsserver. It asks one project whether it may rename, then each project
// that holds the file for places, and joins those. A later project cannot refuse, so the first asks all the others.
import type { Found } from "../features/chains";
import { reportOf } from "../source/errors";
import { idOf, perNode } from "../source/memo";
import { configFolderOf } from "../source/owners";
import type { Place } from "../source/syntax";
import { ts, type TS } from "../source/typescript";
import { loadDependents, projectsHolding } from "./projects";
import type { Session } from "./session";
import {
  hostsRename,
  idOfMention,
  idOfSpan,
  type Outcome,
  placeOfSpan,
  refusalAt,
  type RenameQuestion,
  type Verdict,
  verdictOf,
} from "./verdicts";

/** On tsserver's objects and not in this module: a second copy of the package may serve other projects. */
const VERDICT = Symbol.for("ts-delegates.verdict");
const RENAME = Symbol.for("ts-delegates.rename");

type Project = TS.server.Project & { [VERDICT]?: (question: RenameQuestion) => Verdict };
/** It holds the rename of the request that is running. The outcome is `undefined` where that is TypeScript's. */
type Server = TS.server.ProjectService & { [RENAME]?: { outcome: Outcome | undefined } | undefined };

class Renames {
  /** One rename takes several requests. Each leaves its outcome to the next, since a search may take seconds. */
  private kept: { id: string; outcome: Outcome | undefined } | undefined;
  private readonly project: Project | undefined;

  constructor(private readonly session: Session) {
    this.project = session.environment.project;
    if (this.project) this.project[VERDICT] = (question) => verdictOf(session, question);
  }

  /** For the extension, which asks just before VS Code does. */
  check(question: RenameQuestion): Outcome | undefined {
    const outcome = this.decide(question);
    // A refusal of the new name ends the rename, and says nothing of another name.
    const isKept = question.to === undefined || !outcome || "mentions" in outcome;
    this.kept = isKept ? { id: this.idOf(question), outcome } : undefined;
    return outcome;
  }

  /** The first question of a request: whether it may rename. */
  begin(question: RenameQuestion): Outcome | undefined {
    const outcome = this.take(question);
    const server: Server | undefined = this.project?.projectService;
    if (!server) this.kept = { id: this.idOf(question), outcome };
    else {
      server[RENAME] = { outcome };
      setImmediate(() => (server[RENAME] = undefined));
    }
    return outcome;
  }

  /** The later ones. Where the first went to a project that we do not serve, the rename is TypeScript's. */
  places(question: RenameQuestion): Outcome | undefined {
    const server: Server | undefined = this.project?.projectService;
    return server ? server[RENAME]?.outcome : this.take(question);
  }

  private take(question: RenameQuestion): Outcome | undefined {
    const { kept } = this;
    this.kept = undefined;
    return kept?.id === this.idOf(question) ? kept.outcome : this.decide(question);
  }

  private idOf({ fileName, position, takesAffixes }: RenameQuestion): string {
    const { service } = this.session.environment;
    return [idOf(service.getProgram() ?? service), fileName, position, takesAffixes].join();
  }

  private decide(question: RenameQuestion): Outcome | undefined {
    const { session, project } = this;
    const own = verdictOf(session, question);
    if (!own || "refusal" in own) return own;
    try {
      const isShared = !!project && loadDependents(project);
      const outcome =
        "hosts" in own
          ? isShared && this.fromOthers(project, question, own.hosts())
          : isShared
            ? this.joined(project, question, own, new Set([project]))
            : own;
      if (!outcome || "refusal" in outcome) return outcome || undefined;
      return this.outsideRefusal(outcome) ?? this.shorthandRefusal(outcome, question) ?? outcome;
    } catch (error) {
      if (error instanceof ts.OperationCanceledException) throw error;
      session.environment.log(`rename failed in ${question.fileName}: ${reportOf(error)}`);
      return undefined;
    }
  }

  /** TypeScript's rename is whole in this project, but another may pass the option on without a type. */
  private fromOthers(
    home: Project,
    question: RenameQuestion,
    hosts: readonly TS.RenameLocation[],
  ): Outcome | undefined {
    const places = hosts.filter(({ prefixText, suffixText }) => !prefixText && !suffixText);
    const asked = new Set([home]);
    for (const { fileName, textSpan } of places) {
      for (const other of projectsHolding(home, fileName) as Project[]) {
        if (asked.has(other)) continue;
        asked.add(other);
        const verdict = other[VERDICT]?.({ ...question, fileName, position: textSpan.start });
        if (!verdict || "hosts" in verdict) continue;
        const first = "refusal" in verdict ? verdict : verdictOf(this.session, { ...question, isOurs: true });
        if (first && "refusal" in first) return first;
        const found = first && "mentions" in first ? first : (verdict as Found);
        return this.joined(home, question, found, new Set(found === first ? [home] : []));
      }
    }
    return undefined;
  }

  /** Adds the mentions of each project that holds one of those found so far. */
  private joined(home: Project, question: RenameQuestion, found: Found, asked: Set<Project>): Outcome {
    const all = new Map(found.mentions.map((one) => [idOfMention(one), one]));
    const hosts: TS.RenameLocation[] = [];
    for (const { file, start, isShorthand } of all.values()) {
      for (const other of projectsHolding(home, file) as Project[]) {
        const ask = other[VERDICT];
        if (asked.has(other) || (!ask && isShorthand)) continue;
        asked.add(other);
        const verdict = ask?.({ ...question, fileName: file, position: start, isOurs: true });
        if (verdict && "refusal" in verdict) return verdict;
        if (verdict && "mentions" in verdict) for (const one of verdict.mentions) all.set(idOfMention(one), one);
        // A project that we do not serve adds TypeScript's places, whatever we answer.
        if (!ask) hosts.push(...hostsRename(other.getLanguageService(), file, start));
      }
    }
    const { fileName, position } = question;
    const mentions = [...all.values()];
    const isAsked = ({ file, start, end }: Place): boolean =>
      file === fileName && start - 1 <= position && position <= end + 1;
    const whole = { ...found, mentions, asked: mentions.find(isAsked) ?? found.asked };
    const extra = hosts.find((one) => !all.has(idOfSpan(one)));
    const advice = "Load ts-delegates in that project too.";
    return extra
      ? refusalAt(this.session, whole, "another project would rename more", placeOfSpan(extra), advice)
      : whole;
  }

  /** tsserver cannot name a place in a file that it has not loaded. */
  private outsideRefusal(found: Found): Outcome | undefined {
    const { session, project } = this;
    const program = session.environment.service.getProgram();
    const outside = found.mentions.find(
      ({ file }) => !program?.getSourceFile(file) && !(project && projectsHolding(project, file).length),
    );
    const advice = configFolderOf(program?.getCompilerOptions() ?? {})
      ? "Have tsconfig.json or jsconfig.json include that file, or open it if it has a project of its own."
      : "Add a jsconfig.json to the project's root, so that the editor loads all its files.";
    return outside && refusalAt(session, found, "it is used in a file outside the project", outside, advice);
  }

  private shorthandRefusal(found: Found, { takesAffixes }: RenameQuestion): Outcome | undefined {
    const shorthand = takesAffixes ? undefined : found.mentions.find(({ isShorthand }) => isShorthand);
    const reason = "a shorthand needs an alias, and aliases for renames are off";
    return shorthand && refusalAt(this.session, found, reason, shorthand, "Turn on useAliasesForRenames.");
  }
}

export const renamesOf = perNode((session: Session) => new Renames(session));
