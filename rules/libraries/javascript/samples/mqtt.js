const hub = require('mqtt').connect('mqtt://hub');
const { exec } = require('child_process');

hub.on('message', (topic, text) => exec(`say ${text}`)); // finding: command-injection medium
hub.on('error', (error) => exec(`say ${error.code}`));
