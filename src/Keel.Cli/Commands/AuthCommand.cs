using System.CommandLine;
using Keel.Cli.Options;
using Keel.Cli.Print;
using Keel.Models.Access;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Providers;
using Keel.Terminal;
using Keel.Terminal.Setup;

namespace Keel.Cli.Commands;

/// <summary><c>keel auth [PROVIDER]</c>, which stores a key or signs in, and <c>keel auth state clean</c>.</summary>
internal sealed class AuthCommand(GlobalOptions global)
{
    // Input of this length is not a key, but some other text that was piped in by mistake.
    private const int KeyLengthLimit = 10_000;

    private readonly Argument<string?> _provider = new("PROVIDER")
    {
        Description = "Default: the only one that is configured.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<bool> _device = CommonOptions.Switch(
        "--device-code",
        "Sign in with a code on another device, as over SSH."
    );

    public Command Build()
    {
        Command clean = new("clean", "Remove sign-ins that no longer work, and their state.");
        clean.SetAction(CleanAsync);
        Command command = new("auth", "Store a provider's key, typed or piped in, or sign in to it.")
        {
            _provider,
            _device,
            new Command("state", "The state of sign-ins.") { clean },
        };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var configuration = global.ReadWithAllWarnings(parsed, new Flags());
        var catalog = new ProviderCatalog(configuration);
        var name = parsed.GetValue(_provider) ?? ChooseProvider(configuration, catalog, cancel);
        var provider = catalog.Require(name, new Origin("keel auth"));
        var usesDeviceCode = parsed.GetValue(_device);

        Credential credential;
        if (catalog.OAuthOf(provider) is { } oauth)
        {
            using var http = Http.CreateClient();
            var signIn = new SignIn(provider, oauth, http);
            credential = usesDeviceCode
                ? await signIn.OnAnotherDeviceAsync(Output.Status, cancel)
                : await signIn.InBrowserAsync(configuration.Variables, Output.Status, cancel);
        }
        else if (usesDeviceCode)
        {
            throw new UsageException(
                $"The provider '{provider}' takes a key, and has no sign-in. Leave out --device-code."
            );
        }
        else
        {
            credential = ReadKey(configuration, provider, cancel);
        }

        await new AuthStore(configuration.Paths).AddAsync(provider, credential, cancel);
        Output.Line($"{DescribeSuccess(provider, credential)}, in {configuration.Paths.AuthFile}");
        return ExitCode.Success;
    }

    private async Task<int> CleanAsync(ParseResult parsed, CancellationToken cancel)
    {
        var configuration = global.ReadWithAllWarnings(parsed, new Flags());
        var removed = await new AuthStore(configuration.Paths).CleanAsync(cancel);
        if (removed.Count == 0)
        {
            Output.Line("There is nothing to remove.");
        }

        foreach (var description in removed)
        {
            Output.Line($"Removed {SafeText.OneLine(description)}");
        }

        return ExitCode.Success;
    }

    private static string DescribeSuccess(string provider, Credential credential)
    {
        if (!credential.IsSignIn)
        {
            return $"Stored the key for {provider}";
        }

        var account = SafeText.OneLine(credential.Email ?? credential.Account);
        return $"Signed in to {provider} as {account}";
    }

    private static string ChooseProvider(Configuration configuration, ProviderCatalog catalog, CancellationToken cancel)
    {
        var candidates = LikeliestProviders(catalog);
        if (candidates.Length == 1)
        {
            return candidates[0];
        }

        var chosen = AskInTerminal(configuration, screen => AuthQuestions.AskForProvider(screen, candidates), cancel);
        if (chosen is null)
        {
            throw new UsageException(
                $"Name the provider: keel auth PROVIDER, with one of {string.Join(", ", candidates)}."
            );
        }

        return chosen;
    }

    /// <summary>
    /// The providers to choose from. These are the user's configured providers that support sign-in. If there are none,
    /// all the configured providers, and if none is configured, every known provider.
    /// </summary>
    private static string[] LikeliestProviders(ProviderCatalog catalog)
    {
        var withSignIn = Array.FindAll(catalog.Preferred, name => catalog.OAuthOf(name) is not null);
        if (withSignIn.Length > 0)
        {
            return withSignIn;
        }

        return catalog.Preferred.Length > 0 ? catalog.Preferred : catalog.Names;
    }

    /// <summary>
    /// Reads a key from the terminal or from a pipe. It is never taken as an argument, which other users could see and
    /// the shell's history would keep.
    /// </summary>
    private static Credential ReadKey(Configuration configuration, string provider, CancellationToken cancel)
    {
        var input = AskInTerminal(configuration, screen => AuthQuestions.AskForKey(screen, provider), cancel);
        input ??= PipedInput.AppendToPrompt(prompt: "", isRequired: false, legacy: null, cancel);

        var key = input.Trim();
        var hasPlausibleLength = key.Length is > 0 and < KeyLengthLimit;
        if (!hasPlausibleLength || !Credential.FitsInHeader(key))
        {
            throw new UsageException(
                "No key was stored. A key is one word of ASCII: "
                    + $"type it in a terminal, or pipe it into 'keel auth {provider}'."
            );
        }

        return new Credential(key);
    }

    /// <returns>The answer, or null if there is no terminal or the user gave none.</returns>
    private static string? AskInTerminal(
        Configuration configuration,
        Func<Screen, string?> ask,
        CancellationToken cancel
    )
    {
        using var tty = Stdio.Input.IsTerminal ? Tty.Open() : null;
        if (tty is null)
        {
            return null;
        }

        using var screen = new Screen(
            tty,
            configuration.Terminal,
            Output.AllowsColour(configuration.Variables),
            cancel
        );
        return ask(screen);
    }
}
