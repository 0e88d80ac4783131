package main

import (
	"context"
	"os/exec"

	openai "github.com/sashabaranov/go-openai"
)

func ask(client *openai.Client) {
	answer, _ := client.CreateChatCompletion(context.Background(), openai.ChatCompletionRequest{})
	exec.Command("sh", "-c", answer.Choices[0].Message.Content) // finding: command-injection
	exec.Command("echo", answer.Choices[0].Message.Content)
}
