package main

import (
	"crypto/sha256"
	"encoding/json"
	"log"
	"net/http"
	"os"

	"github.com/gin-gonic/gin"
	"golang.org/x/crypto/bcrypt"
)

func login(w http.ResponseWriter, r *http.Request) {
	password := r.FormValue("password")
	log.Printf("attempt with %s", password) // finding: secret-in-log
	hashed, _ := bcrypt.GenerateFromPassword([]byte(password), 12)
	log.Printf("stored %s", hashed)
	keep(sha256.Sum256([]byte(password))) // finding: password-with-fast-hash
	user, err := store.Find(r.FormValue("name"))
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError) // finding: error-in-reply
		return
	}
	if err := validate(r); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	if user.Password == password { // finding: password-compared-as-text
		json.NewEncoder(w).Encode(os.Environ()) // finding: configuration-in-reply
	}
}

func show(c *gin.Context) {
	user, _ := store.Find(c.Param("name"))
	c.JSON(200, gin.H{"name": user.Name, "hash": user.PasswordHash}) // finding: secret-in-reply
	c.JSON(200, gin.H{"name": user.Name})
}

func remember(w http.ResponseWriter, value string) {
	http.SetCookie(w, &http.Cookie{Name: "session", Value: value, Secure: true}) // finding: cookie-without-httponly
	cookie := http.Cookie{Name: "session", Value: value, HttpOnly: true}
	cookie.Secure = true
	http.SetCookie(w, &cookie)
	plain := http.Cookie{Name: "session", Value: value, HttpOnly: true}
	http.SetCookie(w, &plain) // finding: cookie-without-secure
}
