import { setTimeout as pause } from "node:timers/promises";

import type { Locator } from "playwright-core";

/** How long anything may take. It is only ever used up by a failing test. */
export const PATIENCE_MS = 120_000;

/** How long one try may take, of a gesture that is repeated until VS Code answers it. */
export const TRY = { timeout: 5000 };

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

/**
 * Repeats `gesture` until `outcome` shows. VS Code drops a click on a lens, a row or a menu that it
 * is replacing, which it does whenever the server has checked the program again.
 */
export async function until(outcome: Locator, gesture: () => Promise<void>): Promise<void> {
  await eventually(async () => {
    if (!(await outcome.isVisible())) {
      await gesture();
      await outcome.waitFor(TRY);
    }
  });
}
