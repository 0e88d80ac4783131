using Flurl;
using Flurl.Http;

class FlurlSample
{
    async Task Fetch([FromQuery] string name)
    {
        await name.WithTimeout(5).GetStringAsync(); // finding: ssrf
        var reply = await "https://api.example.com".AppendPathSegment(name).GetStringAsync();
        new SqlCommand("select " + reply); // finding: sql-injection medium
        await "https://api.example.com/logo".DownloadFileAsync("/srv", name); // finding: path-traversal
    }
}
