const child = require('child_process');

exports.second = async (first, second) => second;

exports.run = function ({ command, label }) {
  child.execSync('echo ' + label);
  child.execSync(command); // finding: command-injection
};
