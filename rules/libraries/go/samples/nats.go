package main

import (
	"os/exec"

	"github.com/nats-io/nats.go"
)

func natsHandler(message *nats.Msg) {
	exec.Command("sh", "-c", string(message.Data)) // finding: command-injection medium
	exec.Command("echo", string(message.Data))
}
