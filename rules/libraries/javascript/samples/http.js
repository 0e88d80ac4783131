const http = require('node:http');
const http2 = require('node:http2');
const fs = require('node:fs');
const { exec } = require('node:child_process');

http.createServer((incoming, outgoing) => {
  incoming.on('data', (chunk) => eval(chunk.toString())); // finding: code-injection
  incoming.on('error', (error) => eval(error.code));
  outgoing.writeHead(302, { Location: incoming.headers.referer }); // finding: open-redirect
  http.get({ hostname: incoming.headers['x-upstream'] }); // finding: ssrf
  http.get({ hostname: 'backend', path: incoming.url });
  outgoing.end(`No page at ${incoming.url}`); // finding: xss
});

http.createServer().on('request', (incoming, outgoing) => {
  fs.createReadStream('/srv' + incoming.url); // finding: path-traversal
  outgoing.setHeader('Content-Type', 'text/plain');
  outgoing.end(`No page at ${incoming.url}`);
});

http2.createServer().on('stream', (stream, headers) => {
  fs.createReadStream('/srv' + headers[':path']); // finding: path-traversal
});

http.get('http://releases.example/latest', (reply) => {
  reply.on('data', (version) => exec(`install ${version}`)); // finding: command-injection medium
});
