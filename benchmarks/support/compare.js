const { Bench } = require('tinybench');

const ROUNDS = 5;
const MILLISECONDS = Number(process.env.BENCH_MS ?? 150);
const only = process.argv[2] && new RegExp(process.argv[2], 'i');

const median = (values) => [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

exports.isWanted = (name) => !only || only.test(name);

exports.report = (name, ours, peer, theirs, ratio, target, atMost = false) => {
  const isMet = atMost ? ratio <= target : ratio >= target;
  const verdict =
    target === undefined ? '' : `${atMost ? 'at most' : 'at least'} ${target}x: ${isMet ? 'met' : 'MISSED'}`;
  console.log(
    `${name.padEnd(44)} ${ours.padStart(8)}  ${peer.padEnd(20)} ${theirs.padStart(8)}  ${ratio.toFixed(2).padStart(6)}x  ${verdict}`,
  );
};

/**
 * Times `ours` beside its peers, in turns so that all meet the same machine, and prints the median ratios.
 * Each contender handles `size` items a call, and `check` must pass on its result before it is timed.
 */
exports.compare = (name, { size, check, ours, peers }) => {
  if (!exports.isWanted(name)) return;
  const contenders = [ours, ...peers.map(({ run }) => run)];
  for (const run of contenders) check(run());
  const rounds = Array.from({ length: ROUNDS }, () => {
    const bench = new Bench({
      time: MILLISECONDS,
      iterations: 2,
      warmupTime: MILLISECONDS / 3,
      warmupIterations: 1,
      throws: true,
    });
    contenders.forEach((run, index) => bench.add(String(index), run, { async: false }));
    return bench.runSync().map(({ result }) => (size * 1000) / result.latency.mean);
  });
  const rate = (index) => `${compact.format(median(rounds.map((rates) => rates[index])))}/s`;
  peers.forEach((peer, index) => {
    exports.report(
      name,
      rate(0),
      peer.name,
      rate(index + 1),
      median(rounds.map((rates) => rates[0] / rates[index + 1])),
      peer.target,
    );
  });
};

exports.median = median;

exports.times = (count, make) => () => {
  const made = [];
  for (let index = 0; index < count; index++) made.push(make(index));
  return made;
};
