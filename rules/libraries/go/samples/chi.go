package main

import (
	"net/http"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/render"
)

func chiHandler(w http.ResponseWriter, r *http.Request) {
	render.PlainText(w, r, chi.URLParam(r, "name"))
	render.HTML(w, r, chi.URLParam(r, "name")) // finding: xss
}
