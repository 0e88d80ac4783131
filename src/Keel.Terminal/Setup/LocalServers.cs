using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;

namespace Keel.Terminal.Setup;

/// <summary>Finds model servers on this machine, and the models that a server has.</summary>
internal static class LocalServers
{
    private const int MaxModels = 200;

    /// <summary><c>KEEL_LOCAL_SERVERS</c> lists addresses to try in place of the usual ports.</summary>
    public static async Task<List<(string Name, Uri Address, List<string> Models)>> FindAsync(Variables variables, HttpClient http, CancellationToken cancel)
    {
        var ollama = variables["OLLAMA_HOST"] is { } host ? $"{(host.Contains("://") ? "" : "http://")}{host}{(host.Split("://")[^1].Contains(':') ? "" : ":11434")}" : "http://127.0.0.1:11434";
        (string Name, string Address)[] known = variables["KEEL_LOCAL_SERVERS"]?.Split(',').Select(address => ("A local server", address)).ToArray()
            ?? [("Ollama", ollama), ("LM Studio", "http://127.0.0.1:1234"), ("llama.cpp", "http://127.0.0.1:8080")];
        var found = await Task.WhenAll(known.Where(server => Uri.IsWellFormedUriString(server.Address, UriKind.Absolute) && server.Address.StartsWith("http")).Select(async server =>
            (server.Name, Address: new Uri(server.Address), Models: await ModelsAsync(new Uri(new Uri(server.Address), "/v1/models"), null, TimeSpan.FromSeconds(1), http, cancel))));
        return [.. found.Where(server => server.Models.Count > 0)];
    }

    /// <summary>Empty if the server does not say.</summary>
    public static async Task<List<string>> ModelsAsync(Uri list, string? key, TimeSpan limit, HttpClient http, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(limit);
        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, list) { Headers = { Authorization = key is null ? null : new("Bearer", key) } };
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
            await response.Content.LoadIntoBufferAsync(4 * ByteSize.MiB, deadline.Token);
            return [.. JsonElement.Parse(await response.Content.ReadAsByteArrayAsync(deadline.Token)).Items("data").Select(model => model.Text("id")).OfType<string>().Take(MaxModels)];
        }
        catch (Exception error) when (error is HttpRequestException or JsonException or IOException || (error is OperationCanceledException && !cancel.IsCancellationRequested))
        {
            return [];
        }
    }
}
