package main

import (
	"net/http"
	"os"

	"github.com/golang-jwt/jwt/v5"
)

func home(r *http.Request, key jwt.Keyfunc) {
	token, _ := jwt.Parse(r.Header.Get("Authorization"), key)
	subject, _ := token.Claims.GetSubject()
	os.Open("/home/" + subject) // finding: path-traversal medium
	os.Open("/home/shared")
}
