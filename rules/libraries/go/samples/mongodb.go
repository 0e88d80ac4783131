package main

import (
	"encoding/json"
	"net/http"

	"go.mongodb.org/mongo-driver/bson"
	"go.mongodb.org/mongo-driver/mongo"
)

func mongoQueries(r *http.Request, users *mongo.Collection) {
	var filter bson.M
	json.NewDecoder(r.Body).Decode(&filter)
	users.FindOne(r.Context(), filter) // finding: nosql-injection
	users.FindOne(r.Context(), bson.M{"name": r.FormValue("name")})
	users.FindOne(r.Context(), bson.M{"name": filter["name"].(string)})
	users.Find(r.Context(), bson.M{"$where": "this.age > " + r.FormValue("age")}) // finding: code-injection
	users.Distinct(r.Context(), "name", filter)                                   // finding: nosql-injection
}
