package main

import (
	"net/http"

	"github.com/kballard/go-shellquote"
	"golang.org/x/crypto/ssh"
)

func remoteCommand(r *http.Request, session *ssh.Session) {
	session.Run("du " + r.FormValue("name")) // finding: command-injection
	session.Run(shellquote.Join("du", r.FormValue("name")))
}
