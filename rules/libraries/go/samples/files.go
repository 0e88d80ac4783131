package main

import (
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
)

func files(r *http.Request) {
	name := r.FormValue("name")
	os.WriteFile(filepath.Join("/srv", name), nil, 0o600) // finding: path-traversal
	os.WriteFile("/srv/note", []byte(name), 0o600)
	os.Rename("/srv/draft", "/srv/"+name) // finding: path-traversal
	os.Stat("/srv/" + name)               // finding: file-probe
	os.OpenInRoot("/srv", name)
	os.CreateTemp("", name)
	fs.ReadFile(os.DirFS("/srv"), name)
	if filepath.IsLocal(name) {
		os.Remove(filepath.Join("/srv", name))
	}
}
