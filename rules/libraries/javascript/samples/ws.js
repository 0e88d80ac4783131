const { WebSocketServer, WebSocket } = require('ws');
const { exec } = require('child_process');

new WebSocketServer({ port: 80 }).on('connection', (peer, upgrade) => {
  peer.on('message', (text) => exec(`say ${text}`)); // finding: command-injection
  peer.on('close', (code) => exec(`say ${code}`));
  new WebSocket(upgrade.headers['x-upstream']); // finding: ssrf
});
