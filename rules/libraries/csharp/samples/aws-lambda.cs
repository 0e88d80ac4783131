using Amazon.Lambda.APIGatewayEvents;
using Amazon.Lambda.SQSEvents;

class AwsLambdaSample
{
    void Handle(APIGatewayProxyRequest request, SQSEvent batch)
    {
        File.Delete("/tmp/" + request.PathParameters["name"]); // finding: path-traversal
        File.Delete("/tmp/" + request.RequestContext.RequestId);
        File.Delete("/tmp/" + batch.Records[0].Body); // finding: path-traversal medium
    }
}
