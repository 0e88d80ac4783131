const { program } = require('commander');
const { exec, execFile } = require('child_process');

program.argument('<folder>').action((folder) => {
  exec(`du ${folder}`); // finding: command-injection low
  execFile('du', [folder]);
});
