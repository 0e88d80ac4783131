package main

import (
	"net/http"
	"reflect"
)

func runChosen(w http.ResponseWriter, r *http.Request) {
	name := r.FormValue("name")
	reflect.ValueOf(tasks).MethodByName(name).Call(nil) // finding: unsafe-reflection
	reflect.ValueOf(tasks).MethodByName("Handle" + name).Call(nil)
}
