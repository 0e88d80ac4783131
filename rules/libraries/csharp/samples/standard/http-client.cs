class HttpClientSample
{
    async Task Fetch([FromQuery] string address, IHttpClientFactory clients)
    {
        var client = clients.CreateClient();
        await client.PostAsJsonAsync(requestUri: address, value: 1); // finding: ssrf
        new HttpRequestMessage { RequestUri = new Uri(address) }; // finding: ssrf
        var response = await client.PostAsJsonAsync($"https://api.example.com/{address}", address);
        File.Create("/srv/" + response.Content.Headers.ContentDisposition.FileName); // finding: path-traversal medium
        new SqlCommand("select " + await response.Content.ReadAsStringAsync()); // finding: sql-injection medium
        new SqlCommand("select " + response.StatusCode);
    }
}
