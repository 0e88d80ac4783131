package main

import (
	"net/http"
	"os"
	"strconv"
	"strings"

	"github.com/pkg/errors"
)

var errSlash = errors.New("the name has a slash")

func requireNoSlash(name string) error {
	if strings.Contains(name, "/") {
		return errors.Wrap(errSlash, "checking the name")
	}
	return nil
}

func requireNumber(name string) error {
	if _, err := strconv.Atoi(name); err != nil {
		return errors.Wrap(err, "checking the name")
	}
	return nil
}

func requireFolder(name string) error {
	if !strings.Contains(name, "/") {
		return nil
	}
	return errors.Wrap(os.Chdir("/srv"), "entering the folder")
}

func openChecked(r *http.Request) {
	name := r.FormValue("name")
	if requireNoSlash(name) == nil {
		os.Open("/srv/" + name)
	}
	if requireNumber(name) == nil {
		os.Open("/srv/" + name)
	}
	if requireFolder(name) == nil {
		os.Open("/srv/" + name) // finding: path-traversal
	}
}
