const { Kafka } = require('kafkajs');
const amqp = require('amqplib');
const mqtt = require('mqtt');
const { exec, execFile } = require('child_process');

new Kafka({}).consumer({}).run({
  eachMessage: ({ message }) => exec(`say ${message.value}`), // finding: command-injection medium
});

async function listen() {
  const connection = await amqp.connect('amqp://queue');
  const channel = await connection.createChannel();
  channel.consume('speech', (message) => exec(`say ${message.content}`)); // finding: command-injection medium
  channel.consume('speech', (message) => execFile('say', [message.content]));
}

mqtt.connect('mqtt://hub').on('message', (topic, text) => exec(`say ${text}`)); // finding: command-injection medium
