using Keel.Models;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Settings;
using Keel.Settings.Editing;
using Keel.Settings.Providers;
using Keel.Settings.Sections;
using Keel.Terminal.Dialogs;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Setup;

/// <summary>The first run: choose a model, try it, and only then write the two files.</summary>
public sealed class Wizard(Screen screen, Configuration configuration)
{
    private static readonly TimeSpan TrialLimit = TimeSpan.FromMinutes(2);

    /// <param name="Routes">Each protocol that it may speak, the likeliest first.</param>
    /// <param name="Credential">As it goes into <c>auth.yaml</c>. Null if that has it already.</param>
    private sealed record Candidate(List<ModelRoute> Routes, string? Credential, bool HasOwnAddress = true);

    public void Run()
    {
        using var http = Http.CreateClient();
        screen.Print(new Line("Welcome to Keel.", Style.Bold).Add(" It needs a model to work with."), new Line());
        var catalog = new ProviderCatalog(configuration);
        var servers = screen.Await("Looking for local servers", cancel =>
            LocalServers.FindAsync(configuration, http, cancel)
        );
        List<(Choice Choice, Func<Candidate?> Ask)> ways =
        [
            .. catalog
                .Preferred.Select(name =>
                    (name, Model: catalog.DefaultModel(name)!, Variable: catalog.KeyVariable(name))
                )
                .Select(known =>
                    (
                        new Choice(
                            $"{known.name}/{known.Model}",
                            known.Variable is null ? "" : $"with the key in {known.Variable}"
                        ),
                        (Func<Candidate?>)(
                            () =>
                                new Candidate(
                                    [catalog.Route(known.name, known.Model)],
                                    known.Variable is null ? null : $"${known.Variable}",
                                    HasOwnAddress: false
                                )
                        )
                    )
                ),
            .. servers.Select(server =>
                (
                    new Choice(
                        $"{server.Route.Provider} at {server.Route.Endpoint.Authority}",
                        $"{server.Models.Count} model(s)"
                    ),
                    (Func<Candidate?>)(() => AskModel([server.Route], server.Models))
                )
            ),
            (new Choice("Another endpoint", "any Anthropic, OpenAI or Gemini style API"), () => AskEndpoint(http)),
        ];
        var services = new ModelServices(
            http,
            new AuthStore(configuration.Paths),
            new RetrySettings(1, default),
            new Meter(),
            TimeProvider.System
        );
        while (screen.Choose("Which model should Keel use?", ways.ConvertAll(way => way.Choice)) is { } picked)
        {
            try
            {
                if (ways[picked].Ask() is { } candidate)
                {
                    var (route, trial) = screen.Await($"Trying {candidate.Routes[0].Model}", cancel =>
                        TryAsync(candidate.Routes, services, cancel)
                    );
                    SaveAsync(route, trial, candidate).GetAwaiter().GetResult();
                    return;
                }
            }
            catch (Exception error)
                when (error is UsageException
                    || (error is OperationCanceledException && !screen.Cancel.IsCancellationRequested)
                )
            {
                screen.Warn(
                    $"{(error is OperationCanceledException ? "Interrupted." : error.Message)} Nothing has been saved."
                );
            }
        }

        throw new UsageException(
            $"The set-up was left, and nothing was saved. Run keel again, or write {configuration.Paths.ConfigFile} yourself."
        );
    }

    private Candidate? AskEndpoint(HttpClient http)
    {
        if (
            screen.Type("Its address", () => "Such as https://api.anthropic.com or http://127.0.0.1:8080/v1")
            is not { } typed
        )
        {
            return null;
        }

        var address =
            Uri.TryCreate(typed, UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", UserInfo: "" }
                ? uri
                : throw new UsageException("An address starts with http:// or https://, and holds no password.");
        if (screen.Type("Its key", () => "Leave this empty if it needs none.", isSecret: true) is not { } key)
        {
            return null;
        }

        var credential = key.Any(c => c is < '!' or > '~')
            ? throw new UsageException("The key contains a space or a character outside ASCII. Copy it again.")
            : new Credential(key);
        Protocol[] protocols = Protocol.Of(address) is { } known
            ? [known]
            : [Protocol.ChatCompletions, Protocol.Messages, Protocol.Responses, Protocol.GenerateContent];
        var hinted =
            address.Host.Contains("anthropic") ? Protocol.Messages
            : address.Host.Contains("googleapis") ? Protocol.GenerateContent
            : address.Host == "api.openai.com" ? Protocol.Responses
            : null;
        List<ModelRoute> routes =
        [
            .. protocols
                .OrderBy(protocol => protocol != hinted)
                .Select(protocol => new ModelRoute
                {
                    Provider = address.IsLoopback ? "local" : "remote",
                    Model = "",
                    Protocol = protocol,
                    Endpoint = protocol.Endpoint(address, isBase: true),
                    Credentials = [credential],
                    KeyAdvice = "copy it again",
                }),
        ];
        return AskModel(
            routes,
            protocols.Length == 1
                ? []
                : screen.Await("Asking for its models", cancel =>
                    LocalServers.ModelsAsync(routes[0], TimeSpan.FromSeconds(5), http, cancel)
                )
        );
    }

    private Candidate? AskModel(List<ModelRoute> routes, List<string> models)
    {
        var model = models.Count switch
        {
            0 => screen.Type("The model's id", () => "As the server names it."),
            1 => models[0],
            _ => screen.Choose("Which of its models?", models.ConvertAll(id => new Choice(id))) is { } picked
                ? models[picked]
                : null,
        };
        return string.IsNullOrEmpty(model)
            ? null
            : new Candidate(routes.ConvertAll(route => route with { Model = model }), routes[0].Key ?? "");
    }

    /// <summary>The first route that answers. If none does, the likeliest one's failure is the one to tell of.</summary>
    private static async Task<(ModelRoute, ModelTrial)> TryAsync(
        List<ModelRoute> routes,
        ModelServices services,
        CancellationToken cancel
    )
    {
        string? first = null;
        foreach (var route in routes)
        {
            var trial = await ModelTrial.RunAsync(route, services, TrialLimit, cancel);
            if (trial.Last?.Reply is not null)
            {
                return (route, trial);
            }

            first ??= trial.Error;
        }

        throw new UsageException(first!);
    }

    private async Task SaveAsync(ModelRoute route, ModelTrial trial, Candidate candidate)
    {
        var (paths, file) = (
            configuration.Paths,
            new SettingsFile(configuration.Paths.ConfigFile, configuration.Paths)
        );
        await (
            candidate.Credential is null
                ? Task.CompletedTask
                : new AuthStore(paths).AddAsync(route.Provider, new Credential(candidate.Credential), screen.Cancel)
        );
        await file.UpdateAsync(
            ["providers", route.Provider],
            _ =>
                candidate.HasOwnAddress
                    ? DataMap.Of(("type", route.Protocol.Name), ("api_url", route.Endpoint.AbsoluteUri))
                    : null,
            screen.Cancel
        );
        await file.UpdateAsync(["model"], _ => new DataScalar(default, route.Name), screen.Cancel);
        screen.Print(
            new Line("● ", Style.Green).Add($"{route.Name} answers, over {route.Protocol.Name}."),
            new Line("  Settings  ", Style.Dim).Add(paths.ConfigFile),
            new Line("  Keys      ", Style.Dim).Add(paths.AuthFile)
        );
        if (trial.Error is { } doubt)
        {
            screen.Warn(doubt);
        }
    }
}
