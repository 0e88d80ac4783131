package main

import (
	"net/http"
	"os/exec"

	"github.com/alessio/shellescape"
)

func quotedCommand(r *http.Request) {
	exec.Command("sh", "-c", "du "+r.FormValue("name")) // finding: command-injection
	exec.Command("sh", "-c", "du "+shellescape.Quote(r.FormValue("name")))
}
