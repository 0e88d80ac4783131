package main

import (
	"net/http"

	"github.com/microcosm-cc/bluemonday"
)

func comment(w http.ResponseWriter, r *http.Request) {
	w.Write([]byte(r.FormValue("text"))) // finding: go.body-sniffed
	w.Write([]byte(bluemonday.UGCPolicy().Sanitize(r.FormValue("text"))))
}
