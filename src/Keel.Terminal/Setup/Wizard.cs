using System.Text;
using Keel.Models;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings;
using Keel.Settings.Providers;
using Keel.Terminal.Dialogs;
using Keel.Terminal.Drawing;
using Microsoft.Extensions.AI;

namespace Keel.Terminal.Setup;

/// <summary>The first run: choose a model, try it, and only then write the two files.</summary>
public sealed class Wizard(Screen screen, Configuration configuration)
{
    private static readonly TimeSpan TrialLimit = TimeSpan.FromMinutes(2);

    /// <param name="Routes">Each protocol that it may speak, the likeliest first.</param>
    /// <param name="Credential">As it goes into <c>auth.yaml</c>.</param>
    private sealed record Candidate(List<ModelRoute> Routes, string Credential, bool IsPreset = false);

    /// <exception cref="OperationCanceledException">The user left.</exception>
    public void Run()
    {
        using var http = Http.CreateClient();
        screen.Print(new Line("Welcome to Keel.", Style.Bold).Add(" It needs a model to work with."), new Line());
        var keys = ModelSelection.InEnvironment(configuration);
        var servers = screen.Await("Looking for local servers", cancel => LocalServers.FindAsync(configuration.Variables, http, cancel));
        List<(Choice Choice, Func<Candidate?> Ask)> ways =
        [
            .. keys.Select(key => (new Choice(key.Model, $"with the key in {key.Variable}"),
                (Func<Candidate?>)(() => new Candidate([.. ModelSelection.From(configuration, key.Model).Routes], $"${key.Variable}", IsPreset: true)))),
            .. servers.Select(server => (new Choice($"{server.Name} at {server.Address.Authority}", $"{server.Models.Count} model(s)"),
                (Func<Candidate?>)(() => AskModel("local", server.Address, null, server.Models)))),
            (new Choice("Another endpoint", "any Anthropic, OpenAI or Gemini style API"), () => AskEndpoint(http)),
        ];
        while (screen.Choose("Which model should Keel use?", ways.ConvertAll(way => way.Choice)) is { } picked)
        {
            try
            {
                if (ways[picked].Ask() is { } candidate)
                {
                    Save(screen.Await($"Trying {candidate.Routes[0].Model}", cancel => TryAsync(candidate.Routes, http, cancel)), candidate);
                    return;
                }
            }
            catch (Exception error) when (error is ModelException or UsageException || (error is OperationCanceledException && !screen.Cancel.IsCancellationRequested))
            {
                screen.Warn($"{(error is OperationCanceledException ? "There was no answer." : error.Message)} Nothing has been saved.");
            }
        }

        throw new UsageException($"The set-up was left, and nothing was saved. Run keel again, or write {configuration.Paths.ConfigFile} yourself.");
    }

    private Candidate? AskEndpoint(HttpClient http)
    {
        if (screen.Type("Its address", () => "Such as https://api.anthropic.com or http://127.0.0.1:8080/v1") is not { } typed)
        {
            return null;
        }

        var address = Uri.TryCreate(typed, UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", UserInfo: "" } ? uri : throw new UsageException("An address starts with http:// or https://, and holds no password.");
        if (screen.Type("Its key", () => "Leave this empty if it needs none.", isSecret: true) is not { } key)
        {
            return null;
        }

        var given = key.Any(c => c is < '!' or > '~') ? throw new UsageException("The key contains a space or a character outside ASCII. Copy it again.") : key is "" ? null : key;
        var list = new Uri(Protocol.ChatCompletions.Endpoint(address, isBase: true), "../models");
        var models = Protocol.Of(address) is null ? screen.Await("Asking for its models", cancel => LocalServers.ModelsAsync(list, given, TimeSpan.FromSeconds(5), http, cancel)) : [];
        return AskModel(address.IsLoopback ? "local" : "remote", address, given, models);
    }

    private Candidate? AskModel(string provider, Uri address, string? key, List<string> models)
    {
        var model = models.Count switch
        {
            0 => screen.Type("The model's id", () => "As the server names it."),
            1 => models[0],
            _ => screen.Choose("Which of its models?", models.ConvertAll(id => new Choice(id))) is { } picked ? models[picked] : null,
        };
        Protocol[] protocols = Protocol.Of(address) is { } known ? [known] : [Protocol.ChatCompletions, Protocol.Messages, Protocol.Responses, Protocol.GenerateContent];
        var hinted = address.Host.Contains("anthropic") ? Protocol.Messages : address.Host.Contains("googleapis") ? Protocol.GenerateContent : address.Host == "api.openai.com" ? Protocol.Responses : null;
        return string.IsNullOrEmpty(model) ? null : new Candidate(
        [
            .. protocols.OrderBy(protocol => protocol != hinted).Select(protocol => new ModelRoute
            {
                Provider = provider, Model = model, Protocol = protocol, Endpoint = protocol.Endpoint(address, isBase: true), Key = key, KeyAdvice = "check the key", IdleTimeout = TrialLimit,
            }),
        ], key ?? "");
    }

    /// <summary>The first route that answers. If none does, the likeliest one's failure is the one to tell of.</summary>
    private static async Task<ModelRoute> TryAsync(List<ModelRoute> routes, HttpClient http, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(TrialLimit);
        ModelException? first = null;
        foreach (var route in routes)
        {
            try
            {
                var options = new ChatOptions { Instructions = "This is a connection test.", Tools = [] };
                await new ModelPool([route], http, new RetrySettings(1, default), TimeProvider.System).CallAsync([new ChatMessage(ChatRole.User, "Reply with OK.")], options, CallListener.None, deadline.Token);
                return route;
            }
            catch (ModelException error)
            {
                first ??= error;
            }
        }

        throw first!;
    }

    private void Save(ModelRoute route, Candidate candidate)
    {
        var paths = configuration.Paths;
        var provider = candidate.IsPreset ? "" : $"providers:\n  {route.Provider}:\n    type: {route.Protocol.Name}\n    api_url: {Quoted(route.Endpoint.AbsoluteUri)}\n";
        PrivateFolder.Create(paths.ConfigHome);
        var known = DataFile.ReadMap(paths.AuthFile)[route.Provider];
        if (known is null)
        {
            // Appending makes the file private from its first byte, and keeps what is in it.
            using var auth = new AppendOnlyFile(paths.AuthFile);
            auth.Append(Encoding.UTF8.GetBytes($"{(auth.Length == 0 ? "version: 1" : "")}\n{route.Provider}: {Quoted(candidate.Credential)}\n"));
        }

        AtomicFile.Write(paths.ConfigFile, Encoding.UTF8.GetBytes($"version: 1\n{provider}model: {Quoted(route.Name)}\n"), paths.BackupsDir);
        screen.Print(
            new Line("● ", Style.Green).Add($"{route.Name} answers, over {route.Protocol.Name}."),
            new Line("  Settings  ", Style.Dim).Add(paths.ConfigFile),
            new Line("  Keys      ", Style.Dim).Add(paths.AuthFile).Add(known is null ? "" : $" (its entry for {route.Provider} is kept)", Style.Yellow));
    }

    private static string Quoted(string text) => JsonWriting.ToText(json => json.WriteStringValue(text));
}
