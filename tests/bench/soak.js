// This benchmark tests module after module in one console process, through its API, and watches whether anything grows.
import { finished, product, Station } from "../console/station.js";

const modules = Number(process.argv[2] ?? 10000);
const perLot = 500;
const station = await new Station().start("--sim-pace", "0");
const call = await station.signIn("bench", "/api/first-account");
const rows = [];
console.log("SIMULATED\n\n| modules | MiB | open files | ms a module | of them CPU |\n|--:|--:|--:|--:|--:|");
for (let done = 0, before = station.usage(); done < modules;) {
  const lot = `L${done}`;
  await call("lots", { lot, product, size: perLot });
  for (let i = 0; i < perLot; ++i) {
    if (i % 50 === 25) await call("bench/next", { lot, sim_fault: "darker_pixel" });
    await call("bench/test", { lot, serial: `S${done++}` });
    const { verdict, run } = await finished(call);
    if (verdict !== (i % 50 === 25 ? "fail" : "pass")) throw new Error(`run ${run}: ${verdict}`);
    await call(`alarms?lot=${lot}`);
  }
  if (done % 1000 !== 0) continue;
  const now = station.usage();
  const row = { ...now, ms: (now.ms - before.ms) / 1000, cpu: (now.cpu - before.cpu) / 1000 };
  rows.push(row);
  before = now;
  console.log(`| ${done} | ${row.memory.toFixed(0)} | ${row.files} | ${row.ms.toFixed(0)} | ${row.cpu.toFixed(0)} |`);
}
await station.remove();

const [early, last] = [rows[0], rows.at(-1)];
if (last.memory > early.memory * 1.1 || last.files > early.files + 3 || last.cpu > early.cpu * 1.15) {
  console.log("A target was missed.");
  process.exitCode = 1;
}
