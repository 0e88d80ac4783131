package main

import (
	"net/http"

	"github.com/gorilla/mux"
)

func muxHandler(w http.ResponseWriter, r *http.Request) {
	name := mux.Vars(r)["name"]
	http.Redirect(w, r, name, 302) // finding: open-redirect
	address, _ := mux.CurrentRoute(r).URL("name", name)
	http.Redirect(w, r, address.String(), 302)
}
