package main

import (
	"bufio"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"os/exec"
)

func dial(w http.ResponseWriter, r *http.Request) {
	host := r.FormValue("host")
	net.DialTimeout("tcp", host+":25", 0) // finding: ssrf
	exec.Command("sh", "-c", "ping "+net.ParseIP(host).String())
	address, _ := url.JoinPath("https://example.com", host)
	http.Get(address)
}

func listen() {
	listener, _ := net.Listen("tcp", "localhost:7000")
	connection, _ := listener.Accept()
	line, _ := bufio.NewReader(connection).ReadString('\n')
	exec.Command("sh", "-c", line) // finding: command-injection
}

func fetchPublic(w http.ResponseWriter, r *http.Request) {
	address := r.FormValue("url")
	parsed, _ := url.Parse(address)
	if net.ParseIP(parsed.Hostname()).IsPrivate() {
		return
	}
	http.Get(address) // finding: ssrf medium
}

func pingZoned(r *http.Request) {
	address, _ := netip.ParseAddr(r.FormValue("address"))
	exec.Command("sh", "-c", "ping "+address.String()) // finding: command-injection
}

func fetchStatus(r *http.Request) {
	address, _ := url.JoinPath(r.FormValue("base")+"/api", "status")
	http.Get(address) // finding: ssrf
}
