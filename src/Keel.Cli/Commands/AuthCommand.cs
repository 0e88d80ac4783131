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

/// <summary><c>keel auth [PROVIDER]</c> and <c>keel auth state clean</c>.</summary>
internal sealed class AuthCommand(GlobalOptions global)
{
    private readonly Argument<string?> _provider = new("PROVIDER")
    {
        Description = "Default: the only one that is configured.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<bool> _device = Switch.Of(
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
        var configuration = global.Load(parsed, new Flags());
        var catalog = new ProviderCatalog(configuration);
        var provider = catalog.Require(
            parsed.GetValue(_provider) ?? Choose(configuration, catalog, cancel),
            new Origin("keel auth")
        );
        using var http = Http.CreateClient();
        var credential = (
            catalog.OAuthOf(provider) is { } oauth ? new SignIn(provider, oauth, http) : null,
            parsed.GetValue(_device)
        ) switch
        {
            ({ } signIn, true) => await signIn.OnAnotherDeviceAsync(Output.Status, cancel),
            ({ } signIn, false) => await signIn.InBrowserAsync(configuration.Variables, Output.Status, cancel),
            (null, true) => throw new UsageException(
                $"The provider '{provider}' takes a key, and has no sign-in. Leave out --device-code."
            ),
            _ => ReadKey(configuration, provider, cancel),
        };
        await new AuthStore(configuration.Paths).AddAsync(provider, credential, cancel);
        Output.Data(
            $"{(credential.IsSignIn ? $"Signed in to {provider} as {SafeText.OneLine(credential.Email ?? credential.Account)}" : $"Stored the key for {provider}")}, in {configuration.Paths.AuthFile}\n"
        );
        return ExitCode.Success;
    }

    private async Task<int> CleanAsync(ParseResult parsed, CancellationToken cancel)
    {
        var removed = await new AuthStore(global.Load(parsed, new Flags()).Paths).CleanAsync(cancel);
        Output.Data(
            string.Concat(
                removed
                    .Select(line => $"Removed {SafeText.OneLine(line)}\n")
                    .DefaultIfEmpty("There is nothing to remove.\n")
            )
        );
        return ExitCode.Success;
    }

    private static string Choose(Configuration configuration, ProviderCatalog catalog, CancellationToken cancel)
    {
        var signIns = Array.FindAll(catalog.Preferred, name => catalog.OAuthOf(name) is not null);
        var names =
            signIns.Length > 0 ? signIns
            : catalog.Preferred.Length > 0 ? catalog.Preferred
            : catalog.Names;
        return names is [var only]
            ? only
            : Ask(configuration, screen => AuthQuestions.Provider(screen, names), cancel)
                ?? throw new UsageException(
                    $"Name the provider: keel auth PROVIDER, with one of {string.Join(", ", names)}."
                );
    }

    /// <summary>Never from an argument, which other users and the shell's history would see.</summary>
    private static Credential ReadKey(Configuration configuration, string provider, CancellationToken cancel) =>
        (
            Ask(configuration, screen => AuthQuestions.Key(screen, provider), cancel)
            ?? PipedInput.AddTo("", isRequired: false, null, cancel)
        ).Trim()
            is { Length: > 0 and < 10_000 } key
        && key.All(c => c is >= '!' and <= '~')
            ? new Credential(key)
            : throw new UsageException(
                $"No key was stored. A key is one word of ASCII: type it in a terminal, or pipe it into 'keel auth {provider}'."
            );

    private static string? Ask(Configuration configuration, Func<Screen, string?> ask, CancellationToken cancel)
    {
        using var tty = Stdio.Input.IsTerminal ? Tty.Open() : null;
        using var screen = tty is null
            ? null
            : new Screen(tty, configuration.Terminal, Output.AllowsColour(configuration.Variables), cancel);
        return screen is null ? null : ask(screen);
    }
}
