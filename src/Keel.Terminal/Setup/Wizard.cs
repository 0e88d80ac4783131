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

/// <summary>
/// The set-up at the first run. The user chooses a model, and Keel sends it one request. Only when the model has
/// answered are <c>config.yaml</c> and <c>auth.yaml</c> written. After a failure, the user can choose again.
/// </summary>
public sealed class Wizard(Screen screen, Configuration configuration)
{
    // The timeout is long, because a local server may have to load the model before it can answer.
    private static readonly TimeSpan TrialTimeout = TimeSpan.FromMinutes(2);

    // The list of models is only a convenience. Without it, the user types the id.
    private static readonly TimeSpan ModelListTimeout = TimeSpan.FromSeconds(5);

    public void Run()
    {
        using var http = Http.CreateClient();
        screen.Print(new Line("Welcome to Keel.", Style.Bold).Add(" It needs a model to work with."), new Line());

        var offers = ListOffers(http);
        var choices = offers.ConvertAll(offer => offer.Choice);
        var noRetries = new RetrySettings(Rounds: 1, FirstDelay: TimeSpan.Zero);
        var keys = new AuthStore(configuration.Paths);
        var services = new ModelServices(http, keys, noRetries, new Meter(), TimeProvider.System);

        while (screen.Choose("Which model should Keel use?", choices) is { } picked)
        {
            if (TrySetUp(offers[picked], services))
            {
                return;
            }
        }

        throw new UsageException(
            "The set-up was left, and nothing was saved. "
                + $"Run keel again, or write {configuration.Paths.ConfigFile} yourself."
        );
    }

    /// <summary>
    /// Builds the menu: the providers that have a key, then the local servers, then an entry for typing an address.
    /// </summary>
    private List<Offer> ListOffers(HttpClient http)
    {
        var catalog = new ProviderCatalog(configuration);
        var servers = screen.Await("Looking for local servers", cancel =>
            LocalServers.FindAsync(configuration, http, cancel)
        );
        var anotherEndpoint = new Choice("Another endpoint", "any Anthropic, OpenAI or Gemini style API");

        List<Offer> offers = [];
        offers.AddRange(catalog.Preferred.Select(provider => OfferPreset(provider, catalog)));
        offers.AddRange(servers.Select(OfferLocalServer));
        offers.Add(new Offer(anotherEndpoint, () => AskForEndpoint(http)));
        return offers;
    }

    private static Offer OfferPreset(string provider, ProviderCatalog catalog)
    {
        var model = catalog.DefaultModel(provider)!;
        var keyVariable = catalog.KeyVariable(provider);
        var hint = keyVariable is null ? "" : $"with the key in {keyVariable}";

        // Only the variable's name is stored, and never the key in it.
        var credential = keyVariable is null ? null : $"${keyVariable}";

        Candidate UseDefaultModel() => new([catalog.Route(provider, model)], credential, HasOwnAddress: false);

        return new Offer(new Choice($"{provider}/{model}", hint), UseDefaultModel);
    }

    private Offer OfferLocalServer(LocalServer server)
    {
        var label = $"{server.Route.Provider} at {server.Route.Endpoint.Authority}";
        var choice = new Choice(label, $"{server.Models.Count} model(s)");
        return new Offer(choice, () => AskForModel([server.Route], server.Models));
    }

    /// <returns>Whether a model has answered and been saved.</returns>
    private bool TrySetUp(Offer offer, ModelServices services)
    {
        try
        {
            if (offer.AskForDetails() is not { } candidate)
            {
                return false;
            }

            var label = $"Trying {candidate.Routes[0].Model}";
            var (route, trial) = screen.Await(label, cancel => FindWorkingRouteAsync(candidate, services, cancel));
            SaveAsync(route, candidate).GetAwaiter().GetResult();
            PrintSuccess(route, trial);
            return true;
        }
        catch (UsageException error)
        {
            screen.Warn($"{error.Message} Nothing has been saved.");
            return false;
        }
        catch (OperationCanceledException) when (!screen.Cancel.IsCancellationRequested)
        {
            screen.Warn("Interrupted. Nothing has been saved.");
            return false;
        }
    }

    private Candidate? AskForEndpoint(HttpClient http)
    {
        var typedAddress = screen.AskForText("Its address", () =>
            "Such as https://api.anthropic.com or http://127.0.0.1:8080/v1"
        );
        if (typedAddress is null)
        {
            return null;
        }

        var address = ParseAddress(typedAddress);
        var key = screen.AskForText("Its key", () => "Leave this empty if it needs none.", isSecret: true);
        if (key is null)
        {
            return null;
        }

        if (!Credential.FitsInHeader(key))
        {
            throw new UsageException("The key contains a space or a character outside ASCII. Copy it again.");
        }

        var routes = EndpointGuess.RoutesTo(address, new Credential(key));

        // If there is only one route, the user gave an endpoint's full path. Such a server may not offer a list of
        // models, so it is not asked for one.
        List<string> models = [];
        if (routes.Count > 1)
        {
            models = screen.Await("Asking for its models", cancel =>
                LocalServers.ListModelsAsync(routes[0], ModelListTimeout, http, cancel)
            );
        }

        return AskForModel(routes, models);
    }

    private static Uri ParseAddress(string text)
    {
        Uri.TryCreate(text, UriKind.Absolute, out var address);
        if (address is not { Scheme: "http" or "https", UserInfo: "" })
        {
            throw new UsageException("An address starts with http:// or https://, and holds no password.");
        }

        return address;
    }

    private Candidate? AskForModel(List<ModelRoute> routes, List<string> models)
    {
        var model = ChooseModel(models);
        if (string.IsNullOrEmpty(model))
        {
            return null;
        }

        var routesToModel = routes.ConvertAll(route => route with { Model = model });
        return new Candidate(routesToModel, routes[0].Key ?? "", HasOwnAddress: true);
    }

    private string? ChooseModel(List<string> models)
    {
        if (models.Count == 0)
        {
            return screen.AskForText("The model's id", () => "As the server names it.");
        }

        if (models.Count == 1)
        {
            return models[0];
        }

        var picked = screen.Choose("Which of its models?", models.ConvertAll(id => new Choice(id)));
        return picked is { } index ? models[index] : null;
    }

    /// <summary>Finds the first route that answers. If none does, the error is that of the likeliest route.</summary>
    private static async Task<(ModelRoute Route, ModelTrial Trial)> FindWorkingRouteAsync(
        Candidate candidate,
        ModelServices services,
        CancellationToken cancel
    )
    {
        string? firstError = null;
        foreach (var route in candidate.Routes)
        {
            var trial = await ModelTrial.RunAsync(route, services, TrialTimeout, cancel);
            if (trial.Last?.Reply is not null)
            {
                return (route, trial);
            }

            firstError ??= trial.Error;
        }

        throw new UsageException(firstError!);
    }

    private async Task SaveAsync(ModelRoute route, Candidate candidate)
    {
        var paths = configuration.Paths;
        if (candidate.Credential is not null)
        {
            await new AuthStore(paths).AddAsync(route.Provider, new Credential(candidate.Credential), screen.Cancel);
        }

        DataMap? providerEntry = null;
        if (candidate.HasOwnAddress)
        {
            providerEntry = DataMap.Of(("type", route.Protocol.Name), ("api_url", route.Endpoint.AbsoluteUri));
        }

        var file = new SettingsFile(paths.ConfigFile, paths);
        await file.UpdateAsync(["providers", route.Provider], _ => providerEntry, screen.Cancel);
        await file.UpdateAsync(["model"], _ => new DataScalar(default, route.Name), screen.Cancel);
    }

    private void PrintSuccess(ModelRoute route, ModelTrial trial)
    {
        screen.Print(
            new Line("● ", Style.Green).Add($"{route.Name} answers, over {route.Protocol.Name}."),
            new Line("  Settings  ", Style.Dim).Add(configuration.Paths.ConfigFile),
            new Line("  Keys      ", Style.Dim).Add(configuration.Paths.AuthFile)
        );

        // The model answered, but it may not have called the trial's tool.
        if (trial.Error is { } problem)
        {
            screen.Warn(problem);
        }
    }

    /// <summary>One entry of the first menu.</summary>
    /// <param name="AskForDetails">Asks whatever else is needed. It returns null if the user goes back.</param>
    private sealed record Offer(Choice Choice, Func<Candidate?> AskForDetails);

    /// <summary>A model that the user has chosen, and that has not been tried yet.</summary>
    /// <param name="Routes">One route for each protocol that the server may speak, the likeliest first.</param>
    /// <param name="Credential">
    /// The key or <c>$VARIABLE</c> to save in <c>auth.yaml</c>, or null if that file has it already.
    /// </param>
    /// <param name="HasOwnAddress">
    /// Whether the server's address must be saved in the settings. It is false when a preset's address is used.
    /// </param>
    private sealed record Candidate(List<ModelRoute> Routes, string? Credential, bool HasOwnAddress);
}
