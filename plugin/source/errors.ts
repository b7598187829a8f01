export function reportOf(error: unknown): string {
  return (error instanceof Error && error.stack) || String(error);
}
