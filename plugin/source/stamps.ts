import type { Disk } from "./disk";

/** Files and folders that something was computed from, each as it was when first seen. */
export class Stamps {
  private readonly seen = new Map<string, string | undefined>();

  constructor(private readonly disk: Disk) {}

  add(path: string): void {
    if (!this.seen.has(path)) this.seen.set(path, this.disk.stat(path)?.stamp);
  }

  hold(): boolean {
    for (const [path, stamp] of this.seen) if (this.disk.stat(path)?.stamp !== stamp) return false;
    return true;
  }
}
