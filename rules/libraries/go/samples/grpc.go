package main

import (
	"context"
	"fmt"
	"os/exec"

	"google.golang.org/grpc"
)

type UnimplementedToolsServer struct{}

type lookupRequest struct {
	Host  string
	Tries int32
}

func (x *lookupRequest) GetHost() string { return x.Host }

type toolsServer struct {
	UnimplementedToolsServer
}

func (s *toolsServer) Lookup(ctx context.Context, in *lookupRequest) {
	exec.Command("sh", "-c", "host "+in.GetHost()) // finding: command-injection
	exec.Command("sh", "-c", fmt.Sprint("sleep ", in.Tries))
	grpc.DialContext(ctx, in.Host) // finding: ssrf
}
