// A batch run's memory and time: 100,000 and 1,000,000 CSV records through ten rules, by the built command.
// Usage: node bench/records.mjs [jsonl|csv]
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const MOST_MEGABYTES = 200;
const MOST_RATIO = 12;
const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const format = process.argv[2] ?? 'jsonl';

const RULES = `
blocked                                  : 'hold'
tier == 'gold' && total >= 50            : 0
country == 'DE' && weight <= 2           : 3.9
country == 'DE'                          : 5.9
country in ['AT', 'NL'] && weight <= 5   : 7.9
country in ['NO', 'CH'] && weight > 20   : 49.9
placed < '2026-02-01' && total > 150     : 1.9
weight > 25                              : Round(weight * 1.15, 2)
total > 100                              : Round(total * 0.05, 2)
*                                        : 14.9
`;

// Makes the measured process report its own use of the machine as it ends.
const REPORT = `data:text/javascript,import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

function writeOrders(path, count) {
  const countries = ['DE', 'AT', 'NL', 'NO', 'CH', 'US', 'FR'];
  const order = (id) =>
    [
      id,
      `"Customer ${id}, Ltd."`,
      countries[id % 7],
      ['gold', 'silver', 'basic'][id % 3],
      ((id * 37) % 20_000) / 100,
      ((id * 13) % 300) / 10,
      `2026-0${1 + (id % 9)}-1${id % 10}`,
      id % 97 === 0,
    ].join(',');
  writeFileSync(path, 'id,name,country,tier,total,weight,placed,blocked\n');
  for (let first = 0; first < count; first += 10_000)
    appendFileSync(path, Array.from({ length: 10_000 }, (_, at) => `${order(first + at)}\n`).join(''));
}

async function measure(folder, count) {
  writeOrders(join(folder, 'orders.csv'), count);
  const args = ['--import', REPORT, CLI, 'run', 'shipping.rules', '--data', 'orders.csv', '--format', format];
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ['ignore', 'pipe', 'pipe', 'pipe'] });
  let lines = format === 'csv' ? -1 : 0;
  child.stdout.on('data', (bytes) => {
    for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) lines++;
  });
  const [notes, report, [status]] = await Promise.all([text(child.stderr), text(child.stdio[3]), once(child, 'close')]);
  const seconds = (performance.now() - start) / 1000;
  assert.equal(status, 0, notes);
  assert.equal(lines, count);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(report);
  const [megabytes, cpu] = [(maxRSS * 1024) / 1e6, (userCPUTime + systemCPUTime) / 1e6];
  const figures = `${seconds.toFixed(2)} s (${cpu.toFixed(2)} s of CPU), ${megabytes.toFixed(0)} MB resident at most`;
  console.log(`${count.toLocaleString('en-US').padStart(9)} records: ${figures}`);
  return { seconds, megabytes };
}

const folder = mkdtempSync(join(tmpdir(), 'rulewright-bench-'));
try {
  writeFileSync(join(folder, 'shipping.rules'), RULES);
  const small = await measure(folder, 100_000);
  const large = await measure(folder, 1_000_000);
  const ratio = large.seconds / small.seconds;
  console.log(
    `Ten times the records: ${ratio.toFixed(1)}x the time, ${(large.megabytes / small.megabytes).toFixed(2)}x the memory`,
  );
  if (ratio > MOST_RATIO || large.megabytes >= MOST_MEGABYTES) {
    console.error(`That misses the targets of ${MOST_RATIO}x and ${MOST_MEGABYTES} MB.`);
    process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
