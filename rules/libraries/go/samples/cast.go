package main

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"

	"github.com/spf13/cast"
)

func converted(r *http.Request) {
	number, _ := json.Number(r.FormValue("page")).Int64()
	os.Open(fmt.Sprint("/srv/", number, cast.ToInt(r.FormValue("part"))))
	os.Open("/srv/" + cast.ToString(r.FormValue("part"))) // finding: path-traversal
}
