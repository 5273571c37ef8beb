import type { PGlite } from "@electric-sql/pglite";
import { only } from "../common/collections.js";

const UPKEEP_MS = 5000;
const CHECKPOINT_BYTES = 32 * 1024 * 1024;

// Autovacuum's own thresholds. A crash resets the counters, so a table's growth is also told from its size.
const DUE_STATEMENTS = `select format('%s %s', case when vacuum_due then 'vacuum (analyze)' else 'analyze' end, name) as text
  from (select c.oid::regclass as name,
      pg_stat_get_dead_tuples(c.oid) > 50 + 0.2 * c.reltuples
        or pg_stat_get_ins_since_vacuum(c.oid) > 1000 + 0.2 * c.reltuples
        or age(c.relfrozenxid) > 200000000 as vacuum_due,
      c.relnamespace <> 'pg_catalog'::regnamespace and (pg_stat_get_mod_since_analyze(c.oid) > 50 + 0.1 * c.reltuples
        or pg_relation_size(c.oid) / 8192 > 10 + 2 * c.relpages) as analyze_due
    from pg_class c where c.relkind = 'r') tables
  where vacuum_due or analyze_due`;

// Counters are published between statements, so this one comes first.
const WAL_PROGRESS = `select pg_stat_force_next_flush()::text, pg_current_wal_insert_lsn()::text as position,
  pg_current_wal_insert_lsn() - redo_lsn > ${CHECKPOINT_BYTES} as "checkpointDue" from pg_control_checkpoint()`;

/**
 * PGlite runs no background processes. Left alone it would never vacuum, gather statistics or checkpoint, and its
 * tables and write-ahead log would grow for as long as it ran. Returns the function that stops the upkeep.
 */
export function startUpkeep(client: PGlite): () => Promise<void> {
  let seenPosition = "";
  async function keepUp(): Promise<void> {
    const progress = await client.query<{ position: string; checkpointDue: boolean }>(WAL_PROGRESS);
    const { position, checkpointDue } = only(progress.rows);
    if (position === seenPosition) return;
    for (const { text } of (await client.query<{ text: string }>(DUE_STATEMENTS)).rows) {
      await client.exec(text);
      // PGlite works on this thread: without a pause, no request would be read until all tables were done.
      await new Promise(setImmediate);
    }
    if (checkpointDue) await client.exec("checkpoint");
    seenPosition = position;
  }

  let running: Promise<void> | undefined;
  const timer = setInterval(() => {
    running ??= keepUp()
      .catch((error: Error) => process.emitWarning(`The embedded database's upkeep failed: ${error.message}`))
      .finally(() => {
        running = undefined;
      });
  }, UPKEEP_MS).unref();
  return async () => {
    clearInterval(timer);
    await running;
  };
}
