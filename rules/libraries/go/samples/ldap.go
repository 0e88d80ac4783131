package main

import (
	"net/http"

	"github.com/go-ldap/ldap/v3"
)

func people(r *http.Request) {
	name := r.FormValue("name")
	ldap.NewSearchRequest("ou=people", 0, 0, 0, 0, false, "(uid="+name+")", nil, nil) // finding: ldap-injection
	ldap.NewSearchRequest("ou=people", 0, 0, 0, 0, false, "(uid="+ldap.EscapeFilter(name)+")", nil, nil)
}
