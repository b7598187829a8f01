import type { Disk } from "../../plugin/source/disk";

/** Files in memory. Folders exist where files do. */
export class MemoryDisk implements Disk {
  private files = new Map<string, { name: string; text: string; version: number }>();
  private links = new Map<string, string>();
  private clock = 0;

  constructor(readonly caseSensitive = true) {}

  private key(path: string) {
    const real = this.realpath(path);
    return this.caseSensitive ? real : real.toLowerCase();
  }

  write(name: string, text: string) {
    this.files.set(this.key(name), { name, text, version: ++this.clock });
  }

  delete(name: string) {
    this.files.delete(this.key(name));
  }

  link(from: string, to: string) {
    this.links.set(from, to);
  }

  names() {
    return [...this.files.values()].map(({ name }) => name);
  }

  realpath(path: string): string {
    path = path.replaceAll("\\", "/");
    for (const [from, to] of this.links)
      if (`${path}/`.startsWith(`${from}/`)) return this.realpath(to + path.slice(from.length));
    return path;
  }

  readFile(path: string) {
    return this.files.get(this.key(path))?.text;
  }

  entries(folder: string) {
    const inside = this.names().filter((name) => name.startsWith(`${folder}/`));
    const paths = new Set(inside.map((name) => `${folder}/${name.slice(folder.length + 1).split("/")[0]}`));
    return [...paths].map((path) => ({ path, directory: !inside.includes(path) }));
  }

  stat(path: string) {
    const key = this.key(path).replace(/\/$/, "");
    const file = this.files.get(key);
    if (file) return { directory: false, size: file.text.length, stamp: String(file.version) };
    const inside = [...this.files.keys(), ...this.links.keys()].filter((name) => name.startsWith(`${key}/`));
    const entries = new Set(inside.map((name) => name.slice(key.length + 1).split("/")[0]));
    return inside.length ? { directory: true, size: 0, stamp: [...entries].sort().join() } : undefined;
  }
}
