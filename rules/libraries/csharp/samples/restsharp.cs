using RestSharp;

class RestSharpSample
{
    async Task Fetch([FromQuery] string name)
    {
        new RestClient(new RestClientOptions(name)); // finding: ssrf
        new RestRequest(name); // finding: ssrf
        var request = new RestRequest("items/{name}").AddUrlSegment("name", name);
        var reply = await new RestClient("https://api.example.com").ExecuteAsync(request);
        new SqlCommand("select " + reply.Content); // finding: sql-injection medium
    }
}
