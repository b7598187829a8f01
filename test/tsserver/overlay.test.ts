import { describe, expect, test } from "vitest";
import { overlay } from "../../plugin/tsserver/overlay";

describe("what we do not override", () => {
  type Service = Record<string, (...args: unknown[]) => string>;
  function services() {
    const inner: Service = { rename: () => "old", hover: () => "host" };
    return { inner, ours: overlay(inner, { hover: () => `${inner.hover()} and ours` }) };
  }

  test.each<[string, (ours: Service) => Service]>([
    ["asked directly", (ours) => ours],
    ["spread by a later plugin", (ours) => ({ ...ours })],
    ["copied key by key", (ours) => Object.fromEntries(Object.keys(ours).map((key) => [key, ours[key].bind(ours)]))],
    ["inherited", (ours) => Object.create(ours)],
  ])("reaches the inner service as it is now, when %s", (_, later) => {
    const { inner, ours } = services();
    const outer = later(ours);
    inner.rename = (...args) => `new ${args.join()}`;
    expect([outer.rename(1, 2), outer.hover()]).toEqual(["new 1,2", "host and ours"]);
  });

  test("includes a method that the inner service gains later", () => {
    const { inner, ours } = services();
    inner.late = () => "late";
    expect(["late" in ours, ours.late()]).toEqual([true, "late"]);
  });

  test("may be wrapped in place by a later plugin, as may what we do override", () => {
    const { inner, ours } = services();
    for (const key of ["rename", "hover"]) {
      const before = ours[key];
      ours[key] = () => `${before()}, wrapped`;
    }
    expect([ours.rename(), ours.hover(), inner.rename()]).toEqual(["old, wrapped", "host and ours, wrapped", "old"]);
  });
});
