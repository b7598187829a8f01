export const PATIENCE = 180_000;
/** How long a popup has to show what is expected, before it is asked for again. It grows with each try. */
export const ONE_TRY = 3_000;

/** Retries a check until it holds. Servers load, and settings arrive, with no sign in the window. */
export async function eventually(check: () => unknown, timeout = PATIENCE): Promise<void> {
  for (const end = Date.now() + timeout; ;) {
    try {
      return void (await check());
    } catch (error) {
      if (Date.now() > end) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}
