// This benchmark tests modules from the page, and measures how soon each verdict is painted and whether anything grows.
import { openBrowser, product, shareSession, Station } from "../console/station.js";

const modules = Number(process.argv[2] ?? 5000);
const perLot = 500;
const station = await new Station().start("--sim-pace", "0");
const call = await station.signIn("bench", "/api/first-account");
const { browser, context, page } = await openBrowser();
await shareSession(context, station, call);
const devtools = await context.newCDPSession(page);

/** This runs in the page. It scans a serial, and gives the time from its record to the frame after the one that shows it. */
const testOne = (serial) =>
  new Promise((resolve) => {
    const panel = document.getElementById("verdict");
    const observer = new MutationObserver(() => {
      if (!panel.dataset.recordedAt || panel.querySelector(".serial").textContent !== serial) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(Date.now() - Number(panel.dataset.recordedAt))));
    });
    observer.observe(panel, { childList: true });
    const input = document.querySelector(".test input");
    input.value = serial;
    input.form.requestSubmit();
  });

async function usage() {
  await new Promise((resolve) => setTimeout(resolve, 500));
  await devtools.send("HeapProfiler.collectGarbage");
  return {
    ...station.usage(),
    heap: (await devtools.send("Runtime.getHeapUsage")).usedSize / 2 ** 20,
    nodes: (await devtools.send("Memory.getDOMCounters")).nodes,
  };
}

const delays = [];
const rows = [];
console.log(
  "SIMULATED\n\n| modules | program, MiB | its open files | page's heap, MiB | its nodes |\n|--:|--:|--:|--:|--:|",
);
while (delays.length < modules) {
  const lot = `L${delays.length}`;
  await call("lots", { lot, product, size: perLot });
  await page.goto(`${station.url}#test?lot=${lot}`);
  await page.locator(".lot a", { hasText: `Lot ${lot}` }).waitFor();
  await page.locator("#verdict.waiting").waitFor();
  await page.keyboard.press("Shift"); // A scanner's first key starts the page's sound.
  for (let i = 0; i < perLot && delays.length < modules; ++i) {
    if (i % 50 === 25) await call("bench/next", { lot, sim_fault: "darker_pixel" });
    delays.push(await page.evaluate(testOne, `S${delays.length}`));
    if (delays.at(-1) > 100) console.error(`module ${i} of its lot: ${delays.at(-1)} ms`);
  }
  const row = await usage();
  rows.push(row);
  console.log(`| ${delays.length} | ${row.memory.toFixed(0)} | ${row.files} | ${row.heap.toFixed(1)} | ${row.nodes} |`);
}
await browser.close();
await station.remove();

delays.sort((one, other) => one - other);
const at = (share) => delays[Math.floor(share * (delays.length - 1))];
const late = delays.filter((delay) => delay > 100).length;
console.log(
  `\nFrom record to screen: median ${at(0.5)} ms, 99 % within ${at(0.99)} ms, longest ${at(1)} ms; over 100 ms: ${late}`,
);
const [early, last] = [rows[Math.min(1, rows.length - 1)], rows.at(-1)];
if (late > 0 || last.memory > early.memory * 1.1 || last.files > early.files + 3) {
  console.log("A target was missed.");
  process.exitCode = 1;
}
