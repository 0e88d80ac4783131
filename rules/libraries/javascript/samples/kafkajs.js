const { Kafka } = require('kafkajs');
const { exec, execFile } = require('child_process');

new Kafka({}).consumer({}).run({
  eachMessage({ message }) {
    exec(`say ${message.value}`); // finding: command-injection medium
    execFile('say', [message.value]);
  },
});
