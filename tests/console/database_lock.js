// These helpers play another program, which holds the write lock of the records.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

/** The program waits 5 s for a lock. This is long enough for two of its attempts to fail. */
export const longLockMs = 11000;

function startLocker(...words) {
  const script = fileURLToPath(new URL("lock_database.py", import.meta.url));
  const locker = spawn("python3", [script, ...words], { stdio: ["pipe", "pipe", "inherit"] });
  const ended = once(locker, "exit");
  const lines = createInterface({ input: locker.stdout })[Symbol.asyncIterator]();
  return {
    nextLine: async () => (await lines.next()).value,
    release: async () => {
      locker.stdin.end();
      await ended;
    },
  };
}

/** Locks the database at once, and returns the function that releases it. */
export async function lockNow(db) {
  const { nextLine, release } = startLocker(db);
  await nextLine();
  return release;
}

/**
 * Calls `startTest`, and locks the database between that run's start and its result.
 * `caught` is false if the run was over before the lock could be taken.
 */
export async function lockDuringRun(db, startTest) {
  const { nextLine, release } = startLocker(db, "--during-run");
  await nextLine();
  const started = await startTest();
  return { started, release, caught: (await nextLine()) === "locked" };
}
