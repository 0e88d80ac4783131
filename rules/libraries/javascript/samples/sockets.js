const net = require('node:net');
const dgram = require('node:dgram');
const readline = require('node:readline');
const { exec } = require('node:child_process');

net.createServer((client) => {
  client.on('data', (chunk) => {
    const host = chunk.toString();
    net.connect(25, host); // finding: ssrf
    new net.Socket().connect({ host, port: 25 }); // finding: ssrf
    net.connect(25, 'mail.example').write(host);
    if (net.isIP(host)) {
      exec(`ping -c 1 ${host}`);
    }
  });
  readline.createInterface({ input: client }).on('line', (line) => exec(line)); // finding: command-injection
  client.on('close', (hadError) => exec(`logger ${hadError}`));
});

dgram.createSocket('udp4').on('message', (packet) => exec(`logger ${packet}`)); // finding: command-injection
