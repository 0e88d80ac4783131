package main

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
)

func pages(w http.ResponseWriter, r *http.Request) {
	name := r.PathValue("name")
	w.Write([]byte(name))                // finding: go.body-sniffed
	w.Write([]byte("<p>" + name))        // finding: xss
	fmt.Fprintf(w, "%s is here", name)   // finding: go.body-sniffed
	fmt.Fprintf(w, "<p>%s</p>", name)    // finding: xss
	fmt.Fprintf(w, "Hello %s", name)
	http.Error(w, name, http.StatusNotFound)
	w.Header().Set("Location", name)     // finding: open-redirect
	http.Redirect(w, r, "https://"+r.Host+"/", http.StatusFound)
	http.ServeFile(w, r, "/srv/"+name)   // finding: path-traversal
	http.Dir("/srv").Open(name)
	os.Create("/srv/" + r.MultipartForm.File["picture"][0].Filename)
}

func declaredHTML(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/html")
	fmt.Fprintf(w, "Hello %s", r.FormValue("name")) // finding: xss
}

func declaredJSON(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	w.Write([]byte(r.FormValue("name")))
}

func fetch(w http.ResponseWriter, r *http.Request) {
	client := &http.Client{}
	client.Get(r.FormValue("url")) // finding: ssrf
	outgoing, _ := http.NewRequest("POST", "https://backend.example.com"+r.URL.Path, r.Body)
	reply, _ := client.Do(outgoing)
	version, _ := io.ReadAll(reply.Body)
	exec.Command("sh", "-c", "install "+string(version)) // finding: command-injection medium
}
