package main

import (
	"os"

	"github.com/aws/aws-lambda-go/events"
)

func lambdaHandler(event events.APIGatewayProxyRequest) {
	os.ReadFile("/srv/" + event.PathParameters["name"]) // finding: path-traversal
	os.ReadFile("/srv/" + event.RequestContext.Stage)
}
