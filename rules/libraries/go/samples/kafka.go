package main

import (
	"os/exec"

	"github.com/IBM/sarama"
)

func kafkaHandler(message *sarama.ConsumerMessage) {
	exec.Command("sh", "-c", string(message.Value)) // finding: command-injection medium
	exec.Command("sh", "-c", message.Topic)
}
