import { at } from "../account/random.js";
import { accessKeyOf } from "../account/rows.js";
import { SHARE_READERS, SHARED_ACTION, seedShares } from "../account/shares.js";
import { absolute, atLeast, atMost, compare, type Line } from "../report.js";
import type { Measure, Stage } from "../stage.js";
import { checkLoad } from "../tenantry.js";
import { inTurns } from "../turns.js";
import { rates } from "../wrk.js";
import { PAGE, PAGE_QUERY, timeReads, verifiedRead } from "./lists.js";

/** The usual account with this many shares, and a verified first page for each reader. */
async function withShares(stage: Stage, count: number) {
  const [account, url] = [stage.account("usual"), await stage.copyOfUsual(`shares_${count}`)];
  const pages = await seedShares(url, account, count, PAGE);
  const server = await stage.newServer("usual", url);
  const reads = SHARE_READERS.map(({ name }, index) => {
    const filter = { userId: `name:${name}`, action: SHARED_ACTION };
    return verifiedRead(server, accessKeyOf(account), PAGE_QUERY, { filter }, String(at(pages, index)));
  });
  for (const read of reads) await read();
  return { server, reads };
}

export const shares: Measure = async (stage) => {
  const none = await stage.newServer("usual", await stage.copyOfUsual("shares_0"));
  const [fewer, more] = [await withShares(stage, 100_000), await withShares(stage, 1_000_000)];
  const load = checkLoad(stage.questions("usual").flat(), "resourceId");
  const contestants = { ours: stage.load(more.server, load), base: stage.load(none, load) };
  return async () => {
    const { rounds, seconds } = stage.options;
    const { ours, base } = await inTurns(rounds, contestants);
    const lines: Line[] = [
      compare("1,000,000 shares: `check` by `resourceId`", {
        unit: "/s",
        ours: rates(ours),
        peer: ["no shares", rates(base)],
        target: atLeast(0.8),
      }),
    ];
    for (const [index, { title }] of SHARE_READERS.entries()) {
      const turn = ({ reads }: typeof more) => timeReads.bind(null, [at(reads, index)], seconds / 10);
      const times = await inTurns(rounds, { more: turn(more), fewer: turn(fewer) });
      const measure = `1,000,000 shares: first page of a user with ${title}`;
      lines.push(compare(measure, { unit: "ms", ours: times.more, peer: ["100,000", times.fewer], target: atMost(2) }));
    }
    lines.push(absolute("1,000,000 shares: peak memory", [more.server.peakMegabytes()], "MB", atMost(400)));
    await Promise.all([none, fewer.server, more.server].map((server) => server.stop()));
    return lines;
  };
};
