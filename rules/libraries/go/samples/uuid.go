package main

import (
	"net/http"
	"os"

	"github.com/google/uuid"
)

func byIdentifier(r *http.Request) {
	name := r.FormValue("id")
	os.Open("/srv/" + name) // finding: path-traversal
	if _, err := uuid.Parse(name); err == nil {
		os.Open("/srv/" + name) // finding: path-traversal medium
	}
	if uuid.Validate(name) == nil {
		os.Open("/srv/" + name)
	}
}
