package main

import (
	"net/http"
	"os/exec"
	"plugin"
	"syscall"
)

func programs(r *http.Request) {
	name := r.FormValue("name")
	exec.CommandContext(r.Context(), "/bin/bash", "-c", "du "+name) // finding: command-injection
	exec.Command("sh", "-c", `du -- "$1"`, "sh", name)
	exec.Command("git", "clone", name) // finding: argument-injection
	exec.Command("git", "clone", "--", name)
	words := []string{"-c", "du " + name}
	exec.Command("sh", words...)                             // finding: command-injection
	syscall.Exec("/bin/sh", []string{"sh", "-c", name}, nil) // finding: command-injection
	plugin.Open(name)                                        // finding: file-inclusion
}
