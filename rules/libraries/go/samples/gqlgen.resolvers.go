package main

import (
	"context"
	"os"
)

type Resolver struct{}

type folderResolver struct{ *Resolver }

func (r *folderResolver) File(ctx context.Context, obj string, name string) ([]byte, error) {
	os.ReadFile(obj)
	return os.ReadFile("/srv/" + name) // finding: path-traversal
}
