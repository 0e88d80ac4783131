package main

import (
	"net/http"

	"github.com/antchfx/xmlquery"
)

func searchDocument(r *http.Request) {
	document, _ := xmlquery.Parse(r.Body)
	xmlquery.Find(document, "//user")
	xmlquery.Find(document, "//user[@name='"+r.FormValue("name")+"']") // finding: xpath-injection
}
