const { exec, execFile, spawn } = require('node:child_process');
const { Worker } = require('node:worker_threads');

app.post('/', (req, res) => {
  const { name } = req.body;
  exec(`du ${name}`); // finding: command-injection
  spawn('du', [name], { shell: '/bin/bash' }); // finding: command-injection
  spawn('du', [name], { shell: false });
  spawn('/bin/sh', ['-c', `du ${name}`]); // finding: command-injection
  spawn('cmd.exe', ['/c', 'dir', name]); // finding: command-injection
  spawn('bash', ['report.sh', name]);
  execFile('python3', ['-c', `print(${name})`]); // finding: command-injection
  execFile('python3', ['report.py', name]);
  execFile('git', ['ls-remote', name]); // finding: argument-injection
  execFile('git', ['ls-remote', '--', name]);
  new Worker(`./jobs/${name}`); // finding: file-inclusion
  new Worker('./jobs/resize.js', { workerData: name });
});
