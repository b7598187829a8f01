// A project on the real disk, for hosts that run as processes. `$0` in a fixture is the cursor.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export type Files = Record<string, string | Buffer>;

export const SHOP = {
  "page.js": `export function page({
  /** Shown at the top. */
  title,
  category = "General",
}) {}
`,
  "product.js": `import { page } from "./page.js";

/** Sells a thing. */
export function product({ price, ...rest }) {
  page(rest);
  return 1;
}
`,
};

/** A main file that calls `product` of SHOP. */
export const calling = (code: string) => ({ ...SHOP, "main.js": `import { product } from "./product.js";\n${code}\n` });

export class Folder {
  readonly path: string;
  /** The file with the cursor. */
  cursor = { name: "", offset: 0 };

  /** It is removed when the test ends. */
  constructor(files: Files = {}, name = "project") {
    const parent = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegates-test-")));
    onTestFinished(() => fs.rmSync(parent, { recursive: true, force: true }));
    fs.mkdirSync((this.path = path.join(parent, name)));
    this.write(files);
  }

  at(name: string) {
    return path.join(this.path, name);
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      if (content.includes("$0")) this.cursor = { name, offset: content.indexOf("$0") };
      fs.mkdirSync(path.dirname(this.at(name)), { recursive: true });
      fs.writeFileSync(this.at(name), typeof content === "string" ? content.replace("$0", "") : content);
    }
    return this;
  }

  link(name: string, target: string) {
    fs.mkdirSync(path.dirname(this.at(name)), { recursive: true });
    fs.symlinkSync(target, this.at(name), "junction");
    return this;
  }

  read(name: string) {
    return fs.readFileSync(this.at(name), "utf8");
  }
}
