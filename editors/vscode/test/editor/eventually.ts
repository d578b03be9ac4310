import { setTimeout as pause } from "node:timers/promises";

/** How long anything may take. It is only ever used up by a failing test. */
export const PATIENCE_MS = 60_000;

/** Repeats `attempt` until it stops throwing, and throws its last error if it never does. */
export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await pause(100);
    }
  }
}
