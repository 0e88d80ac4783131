package main

import (
	"net/http"
	"os"

	"github.com/julienschmidt/httprouter"
)

func routerHandler(w http.ResponseWriter, r *http.Request, parameters httprouter.Params) {
	os.Remove(parameters.ByName("name")) // finding: path-traversal
	os.Remove(parameters.MatchedRoutePath())
}
