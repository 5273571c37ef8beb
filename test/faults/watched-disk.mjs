// Loaded into a server with --import. It reports each sync of the write-ahead log to the file SYNC_LOG, and after
// SIGUSR2 it makes the call FAILING_CALL fail on that log, as a broken or full disk would.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const { SYNC_LOG, FAILING_CALL } = process.env;
const real = { ...fs };
const paths = new Map();
let broken = false;

process.on("SIGUSR2", () => {
  broken = true;
  console.log("The disk is broken.");
});

fs.openSync = (path, ...rest) => {
  const fd = real.openSync(path, ...rest);
  paths.set(fd, String(path));
  return fd;
};

for (const call of ["fsyncSync", "writeSync"]) {
  fs[call] = (fd, ...rest) => {
    const isLog = /pg_wal.[0-9A-F]{24}$/.test(paths.get(fd) ?? "");
    if (isLog && broken && call === FAILING_CALL) throw Object.assign(new Error("EIO: i/o error"), { code: "EIO" });
    const result = real[call](fd, ...rest);
    if (isLog && SYNC_LOG) real.appendFileSync(SYNC_LOG, `${call}\n`);
    return result;
  };
}
syncBuiltinESMExports();
