import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { addToEnvironment, missingLanguage } from "../../src/setup/languages";
import { jobOn, mac } from "./computer";

test("an environment without pip gets its language from the package's uv", async () => {
  const carried = await mkdtemp(path.join(tmpdir(), "concordant-"));
  onTestFinished(() => rm(carried, { recursive: true }));
  await writeFile(path.join(carried, "extras.json"), JSON.stringify({ zh: ["rjieba>=0.2"] }));
  const uv = path.posix.join(carried, "uv", "uv");
  const base = mac({ [uv]: { ok: true, output: "" }, "/env/bin/python": { ok: true, output: "" } });
  const run: typeof base.run = (program, options) =>
    program.args.includes("import pip") ? Promise.resolve({ ok: false, output: "" }) : base.run(program, options);
  await addToEnvironment(jobOn({ ...base, carried, run }), "/env", "zh");
  expect(base.ran.map(({ command }) => command)).toEqual([uv, "/env/bin/python"]);
  expect(base.ran[0]?.args).toEqual(expect.arrayContaining(["--python", "/env/bin/python", "rjieba>=0.2"]));
});

test("the advice to run pip gives way to the command, and other messages stay", () => {
  const fact = "ja.po: Japanese translations are not aligned.";
  const message = `${fact} Install the extra: pip install "concordant[ja]" (and 1 more in the log)`;
  expect(missingLanguage(message)).toEqual({ language: "ja", fact });
  expect(missingLanguage("ja.po: cannot be read")).toBeUndefined();
});
