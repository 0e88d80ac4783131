package main

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"html"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"example.com/shop/store"
	"github.com/gin-gonic/gin"
)

type Job struct {
	Label string
	Shell struct{ Line string }
	Step  Step
}

type Step struct{ Command string }

type Server struct {
	conn  *sql.DB
	files store.Store
}

func (s *Server) handle(w http.ResponseWriter, r *http.Request) {
	name := r.URL.Query().Get("name")
	s.conn.Query(fmt.Sprintf("select * from t where a = '%s'", name)) // finding: sql-injection
	page, _ := strconv.Atoi(r.FormValue("page"))
	s.conn.Query(fmt.Sprintf("select * from t where a = ? limit %d", page), name)
	fmt.Fprintf(w, "<b>%s</b>", name) // finding: xss
	fmt.Fprintf(w, "<b>%s</b>", html.EscapeString(name))
	http.Get(name)                // finding: ssrf
	http.Redirect(w, r, name, 302) // finding: open-redirect
	s.files.Remove(name)

	job := Job{Label: "own"}
	job.Step.Command = name
	exec.Command(job.Label)
	exec.Command("ls", job.Step.Command)
	exec.Command("sh", "-c", job.Step.Command) // finding: command-injection

	var sent Step
	json.NewDecoder(r.Body).Decode(&sent)
	go func() { exec.Command(sent.Command) }() // finding: command-injection

	path := filepath.Join("/srv", name)
	if !strings.HasPrefix(path, "/srv/") {
		return
	}
	os.ReadFile(path)
}

func main() {
	gin.Default().GET("/", func(c *gin.Context) {
		switch name := c.Query("name"); name {
		case "a", "b":
			c.File(name)
		default:
			c.File(name) // finding: path-traversal
		}
	})
	os.Open(os.Args[1]) // finding: path-traversal low
}
