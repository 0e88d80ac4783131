package main

import (
	"net/http"
	"os/exec"

	"github.com/go-resty/resty/v2"
)

func restyRequests(r *http.Request) {
	client := resty.New()
	client.R().Get(r.FormValue("url")) // finding: ssrf
	reply, _ := client.R().SetQueryParam("q", r.FormValue("q")).Get("https://example.com/")
	exec.Command("sh", "-c", reply.String()) // finding: command-injection medium
}
