import type { TestContext } from "node:test";

/** Runs a subtest that later ones build on: if it fails, the whole test ends there. */
export async function step(
  test: TestContext,
  name: string,
  body: () => Promise<void>,
): Promise<void> {
  const outcome = { passed: false };
  await test.test(name, async () => {
    await body();
    outcome.passed = true;
  });
  if (!outcome.passed) {
    throw new Error(`Stopped at "${name}".`);
  }
}
