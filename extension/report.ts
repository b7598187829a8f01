// The text of Copy Report.
import type { InspectedCall } from "../plugin/features/inspection";
import { countOf, placeOf } from "./page";

export interface Facts {
  /** Versions, the host and the settings, by name. */
  about: Record<string, string>;
  call?: InspectedCall | null;
  problems: string[];
  /** Folders whose names the report must not give away, and what stands for each. */
  hidden: [folder: string, standIn: string][];
}

function callLines(call: Facts["call"]): string[] {
  if (!call) return ["Call: none at the cursor"];
  return [
    `Call: ${call.callee}${call.listings ? "" : ", whose source cannot be seen"}`,
    ...(call.listings ?? []).flatMap((listing) => [
      `  ${listing.bag ?? "forwarded parameters"}: ${countOf(listing)} found`,
      ...listing.reasons.map((reason) => `    ${reason.text}, ${placeOf(reason)}.`),
    ]),
  ];
}

/** One block of code in Markdown, which no backtick in it can end. */
export function reportOf({ about, call, problems, hidden }: Facts): string {
  let text = [
    ...Object.entries(about).map(([name, value]) => `${name}: ${value}`),
    ...callLines(call),
    ...(problems.length ? ["Latest problems:", ...problems] : ["Problems: none"]),
  ].join("\n");
  for (const [folder, standIn] of hidden.filter(([one]) => one.length > 1))
    for (const spelling of [folder, folder.replaceAll("\\", "/")]) text = text.split(spelling).join(standIn);
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}text\n${text}\n${fence}\n`;
}
