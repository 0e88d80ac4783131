package main

import (
	"context"
	"fmt"
	"os/exec"

	"github.com/mark3labs/mcp-go/mcp"
	sdk "github.com/modelcontextprotocol/go-sdk/mcp"
)

func lookupTool(ctx context.Context, call mcp.CallToolRequest) {
	exec.Command("sh", "-c", "host "+call.GetString("host", "")) // finding: command-injection
	exec.Command("sh", "-c", fmt.Sprint("sleep ", call.GetInt("seconds", 1)))
}

func runTool(ctx context.Context, call *sdk.CallToolRequest, input Step) {
	exec.Command("sh", "-c", input.Command) // finding: command-injection
}

func addTools(server *sdk.Server) {
	sdk.AddTool(server, &sdk.Tool{Name: "run"}, runTool)
}
