import com.amazonaws.services.lambda.runtime.events.*;

class AwsLambdaSample {
    void handle(APIGatewayProxyRequestEvent request, SQSEvent batch) throws Exception {
        new FileReader("/tmp/" + request.getPathParameters().get("name")); // finding: path-traversal
        new FileReader("/tmp/" + request.getMultiValueHeaders().get("name").get(0)); // finding: path-traversal
        new FileReader("/tmp/" + request.getRequestContext().getRequestId());
        new FileReader("/tmp/" + batch.getRecords().get(0).getBody()); // finding: path-traversal medium
    }
}
