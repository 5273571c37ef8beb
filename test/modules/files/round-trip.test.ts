import { expect, it } from "vitest";
import { loadCatalog } from "../../../src/catalog/load.js";
import { Random } from "../../bench/account/random.js";
import { type Client, newAccount } from "../../support/api.js";
import { apply, exportOf, planOf } from "../../support/files.js";
import { combinations, randomAccount, reasonsOf } from "../../support/random-account.js";

const ACTIONS_ASKED = 12;

async function sceneOf(seed: number, plain: boolean) {
  const source = await randomAccount(seed, { plain, groupCount: 6 });
  const members = await source.members(5);
  const file = JSON.parse(await exportOf(source.owner, "JSON"));
  const places = combinations(
    [null, "default", ...file.projects.map(({ name }) => name)].map((project) => ({ project })),
    [null, ...file.regions.map(({ name }) => name)].map((region) => ({ region })),
  );
  // A plan also counts what the API lets through by a fallback, which `check` does not.
  const { actions: all, vocabulary } = loadCatalog();
  const byFallback = vocabulary.fallbacks.flatMap(({ actions }) => actions);
  const catalog = all.filter((action) => /^(ecs|evs|vpc):/.test(action) && !byFallback.includes(action.toLowerCase()));
  const actions = new Random(seed).sample(catalog, ACTIONS_ASKED);
  const questions = combinations(
    members.map(({ name }) => ({ name })),
    actions.map((action) => ({ action })),
    places,
  );
  const ask = (client: Client) =>
    reasonsOf(
      client,
      questions.map(({ name, action, project, region }) => {
        return { userId: `name:${name}`, action, projectId: project && `name:${project}`, region };
      }),
    );
  return { source, file, questions, ask };
}

it.each([1, 2, 3])("an export plans as no change, and gives an empty account the same decisions (%i)", async (seed) => {
  const { source, ask } = await sceneOf(seed, false);
  const text = await exportOf(source.owner);
  expect(await planOf(source.owner, text, true)).toMatchObject({ changes: [], access: { alike: [] } });

  const copy = await newAccount();
  // A policy may name its own account.
  const moved = text.replaceAll(source.id, copy.id);
  const { revision } = await apply(copy.owner, moved);
  expect(await ask(copy.owner)).toEqual(await ask(source.owner));
  expect(await exportOf(copy.owner)).toBe(moved);
  expect(await apply(copy.owner, moved, true)).toEqual({ revision, changeCount: 0 });
});

/** Shuffles who is where and what is granted, edits a policy, disables a user, and drops a group. */
function edit(file, random: Random) {
  const grants = file.groups.flatMap((group) => group.grants);
  for (const group of file.groups) {
    if (random.chance(0.5)) group.members = random.sample(file.users, random.below(4)).map(({ name }) => name);
    if (random.chance(0.5)) group.grants = random.sample(grants, random.below(3));
  }
  random.pick(file.policies).document.Statement.push({ Effect: "Allow", Action: ["evs:*:*"] });
  random.pick(file.users).enabled = false;
  return { ...file, groups: file.groups.slice(1) };
}

it.each([4, 5, 6, 7])("a plan's gains and losses are what check says before and after (%i)", async (seed) => {
  const { source, file, questions, ask } = await sceneOf(seed, true);
  const edited = edit(file, new Random(seed));
  const [{ access }, before] = [await planOf(source.owner, edited, true), await ask(source.owner)];
  await apply(source.owner, edited, true);
  const after = await ask(source.owner);

  const planned = questions.map(({ name, action, project, region }) => {
    const places = access.alike.find(({ users }) => users.includes(name))?.places ?? [];
    const widening = [
      [project, region],
      [project, null],
      [null, region],
      [null, null],
    ];
    const place = widening.map(([p, r]) => places.find((one) => one.project === p && one.region === r)).find(Boolean);
    return Number(place?.gained.known.includes(action) ?? 0) - Number(place?.lost.known.includes(action) ?? 0);
  });
  const real = after.map((reason, at) => Number(reason === "ALLOWED") - Number(before[at] === "ALLOWED"));
  expect(questions.filter((_, at) => planned[at] !== real[at])).toEqual([]);
  expect(real.some(Boolean)).toBe(true);
  expect((await planOf(source.owner, edited, true)).changes).toEqual([]);
});
