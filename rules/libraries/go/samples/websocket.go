package main

import (
	"net/http"
	"os/exec"

	"github.com/gorilla/websocket"
)

var upgrader = websocket.Upgrader{}

func console(w http.ResponseWriter, r *http.Request) {
	connection, _ := upgrader.Upgrade(w, r, nil)
	kind, message, _ := connection.ReadMessage()
	connection.WriteMessage(kind, message)
	exec.Command("sh", "-c", string(message)) // finding: command-injection

	var job Step
	connection.ReadJSON(&job)
	exec.Command("sh", "-c", job.Command) // finding: command-injection
}

func relay(r *http.Request) {
	websocket.DefaultDialer.DialContext(r.Context(), r.FormValue("url"), nil) // finding: ssrf
}
