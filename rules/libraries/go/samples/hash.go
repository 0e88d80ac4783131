package main

import (
	"fmt"
	"hash/fnv"
	"net/http"
	"os"
)

func cached(r *http.Request) {
	digest := fnv.New64()
	fmt.Fprint(digest, r.FormValue("key"))
	os.Open(fmt.Sprintf("/cache/%x", digest.Sum(nil)))
	os.Open(fmt.Sprintf("/cache/%s", r.FormValue("key")))   // finding: path-traversal
	os.Open(string(digest.Sum([]byte(r.FormValue("key"))))) // finding: path-traversal
}
