const amqp = require('amqplib');
const { exec, execFile } = require('child_process');

async function listen() {
  const connection = await amqp.connect('amqp://queue');
  const channel = await connection.createChannel();
  channel.consume('speech', (message) => exec(`say ${message.content}`)); // finding: command-injection medium
  channel.consume('speech', (message) => execFile('say', [message.content]));
}
