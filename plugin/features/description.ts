// What hover and a completion's details say of one option: alone, or added to what the host says of the key.
import type { Option } from "../analysis";
import { defaultText, optionLabel, optionParagraphs, type RichText } from "./text";

export interface Description<Text = RichText> {
  /** The option in one line. */
  label: string;
  /** What follows the host's line. */
  default: string;
  deprecated: Text;
  comment: Text;
  /** Where the option and its defaults come from. */
  origin: Text;
}

/** What the host says of a key. */
export interface Said {
  hasComment: boolean;
  isDeprecated: boolean;
}

export function describe(option: Option): Description {
  return {
    label: optionLabel(option, Infinity),
    default: defaultText(option),
    ...optionParagraphs(option),
  };
}

/** Whether the host's line tells less than ours: `(property) title: any`. */
export function saysNothing(line: string | undefined): boolean {
  return !line || /^[^:]*(: any)?$/.test(line);
}

/** What goes under the host's own documentation. */
export function paragraphsUnder<Text>(ours: Description<Text>, host: Said): Text[] {
  return [...(host.isDeprecated ? [] : [ours.deprecated]), ...(host.hasComment ? [] : [ours.comment]), ours.origin];
}
