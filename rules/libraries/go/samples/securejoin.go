package main

import (
	"net/http"
	"os"

	securejoin "github.com/cyphar/filepath-securejoin"
)

func confined(r *http.Request) {
	os.Open("/srv/" + r.FormValue("name")) // finding: path-traversal
	path, _ := securejoin.SecureJoin("/srv", r.FormValue("name"))
	os.Open(path)
	securejoin.SecureJoin("/srv/"+r.FormValue("user"), "notes") // finding: path-traversal
}
