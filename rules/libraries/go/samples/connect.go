package main

import (
	"context"
	"os"

	"connectrpc.com/connect"
	"example.com/schema/notes"
)

func removeNote(ctx context.Context, call *connect.Request[notes.Removal]) {
	os.Remove("/srv/" + call.Msg.Name) // finding: path-traversal
	os.Remove("/srv/" + call.Spec().Procedure)
}
