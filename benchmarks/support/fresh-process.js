const { execFileSync } = require('node:child_process');
const path = require('node:path');

exports.ROOT = path.join(__dirname, '..', '..');

/** Runs code in a process of its own, and gives the JSON that it prints. */
exports.node = (code, ...flags) =>
  JSON.parse(execFileSync(process.execPath, [...flags, '-e', code], { cwd: exports.ROOT }));

exports.milliseconds = (value) => `${Math.round(value)} ms`;
