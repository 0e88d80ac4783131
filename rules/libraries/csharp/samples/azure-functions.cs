using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;

class AzureFunctionsSample
{
    [Function("page")]
    public void Page([HttpTrigger("get")] HttpRequestData request)
    {
        var response = request.CreateResponse();
        response.WriteString("<p>" + request.Query["name"]); // finding: xss
        response.WriteAsJsonAsync(request.Query["name"]);
    }

    [Function("remove")]
    public void Remove([QueueTrigger("removals")] string name) => File.Delete(name); // finding: path-traversal medium
}
