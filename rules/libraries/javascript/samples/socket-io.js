const { Server } = require('socket.io');
const { io } = require('socket.io-client');
const { exec } = require('child_process');

new Server(80).on('connection', (peer) => {
  peer.on('speak', ({ text }) => exec(`say ${text}`)); // finding: command-injection
  peer.on('disconnect', (reason) => exec(`say ${reason}`));
  exec(`say ${peer.handshake.query.name}`); // finding: command-injection
});

io().on('notice', (notice) => {
  document.body.innerHTML = notice.text; // finding: xss medium
  document.body.textContent = notice.text;
});
