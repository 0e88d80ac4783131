package main

import (
	"bytes"
	"html/template"
	"net/http"
	plain "text/template"
)

func render(w http.ResponseWriter, r *http.Request) {
	name := r.FormValue("name")
	template.New("page").Parse("Hello " + name) // finding: template-injection
	page := template.Must(template.ParseFiles("page.html"))
	page.Execute(w, name)
	page.Execute(w, template.HTML(name)) // finding: xss
	page.Execute(w, template.URL(name))  // finding: xss
	page.Execute(w, template.URL("tel:"+name))

	var text bytes.Buffer
	page.Execute(&text, name)
	w.Write(text.Bytes())

	plain.Must(plain.ParseFiles("page.html")).Execute(w, name) // finding: xss
}
