package main

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
)

type page struct {
	Name   string
	Number int
}

func decode(r *http.Request) {
	wanted := new(page)
	json.NewDecoder(r.Body).Decode(wanted)
	os.Open(wanted.Name) // finding: path-traversal
	os.Open(fmt.Sprint(wanted.Number))
}
