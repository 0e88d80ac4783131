using Keel.Platform.Documents;
using Keel.Settings.Editing;
using Keel.Settings.Layering;

namespace Keel.Settings.Providers;

/// <param name="Status">Null for an account that works; otherwise <c>expired</c>, <c>deactivated</c> or <c>invalidated</c>.</param>
/// <param name="RestsUntil">When its quota resets.</param>
public readonly record struct AccountState(string? Status = null, DateTimeOffset? RestsUntil = null);

/// <summary>Writes <c>auth.yaml</c>, and keeps what changes often about a sign-in apart from it, in <c>auth.state.yaml</c>.</summary>
public sealed class AuthStore(KeelPaths paths)
{
    private SettingsFile Auth => new(paths.AuthFile, paths, isSecret: true);

    private SettingsFile State => new(paths.AuthStateFile, paths, isSecret: true);

    /// <summary>The newest comes first, since that is the one that is used. A sign-in replaces that of the same account.</summary>
    public async Task AddAsync(string provider, Credential credential, CancellationToken cancel)
    {
        await Auth.UpdateAsync(
            [provider],
            known => new DataList(
                default,
                [credential.ToData(), .. Credentials.Items(known).Where(item => !Is(item, credential))]
            ),
            cancel
        );
        await (credential.IsSignIn ? SetStateAsync(provider, credential, default, cancel) : Task.CompletedTask);
    }

    /// <summary>A refresh token works once. So only one process at a time may renew, and one that finds the work done takes the result.</summary>
    public async Task<Credential> RenewAsync(
        string provider,
        Credential stale,
        Func<Credential, Task<Credential>> renew,
        CancellationToken cancel
    )
    {
        using var held = await Auth.LockAsync(cancel);
        var stored = Credentials
            .Items(DataFile.ReadMap(paths.AuthFile)[provider])
            .OfType<DataMap>()
            .Select(Credential.ReadSignIn)
            .FirstOrDefault(known => known.Account == stale.Account)
            ?? stale;
        if (stored.Secret != stale.Secret && !(stored.Expires < DateTimeOffset.UtcNow))
        {
            return stored;
        }

        var fresh = await renew(stored);
        Auth.Update([provider], known => new DataList(
            default,
            [.. Credentials.Items(known).Select(item => Is(item, stored) ? fresh.ToData() : item)]
        ));
        return fresh;
    }

    public AccountState StateOf(string provider, Credential credential) =>
        Read(ConfigFile.WithoutVersion(DataFile.ReadMap(paths.AuthStateFile)).At([provider, credential.Account]));

    public Task SetStateAsync(string provider, Credential credential, AccountState state, CancellationToken cancel) =>
        State.UpdateAsync(
            [provider, credential.Account],
            _ =>
                state == default
                    ? null
                    : DataMap.Of(("status", state.Status), ("rests_until", state.RestsUntil?.ToString("u"))),
            cancel
        );

    /// <summary>Removes the sign-ins that can no longer work, and all state that says nothing any more.</summary>
    /// <returns>What was removed, a line each.</returns>
    public async Task<List<string>> CleanAsync(CancellationToken cancel)
    {
        List<string> removed = [];
        foreach (
            var (provider, accounts) in ConfigFile
                .WithoutVersion(DataFile.ReadMap(paths.AuthStateFile))
                .Entries.Select(entry => (entry.Key, entry.Value as DataMap))
        )
        {
            foreach (var entry in accounts?.Entries ?? [])
            {
                var (state, isKnown) = (
                    Read(entry.Value),
                    Credentials.Items(DataFile.ReadMap(paths.AuthFile)[provider]).Any(item => Is(item, entry.Key))
                );
                if (isKnown && state.Status is not null)
                {
                    await Auth.UpdateAsync(
                        [provider],
                        known =>
                            Credentials.Items(known).Where(item => !Is(item, entry.Key)).ToList() is { Count: > 0 } rest
                                ? new DataList(default, rest)
                                : null,
                        cancel
                    );
                }

                if (!isKnown || state.Status is not null || !(state.RestsUntil > DateTimeOffset.UtcNow))
                {
                    await State.UpdateAsync([provider, entry.Key], _ => null, cancel);
                    removed.Add(
                        $"{provider}: {(isKnown && state.Status is not null ? $"the {state.Status} sign-in" : "the old state")} of {entry.Key}"
                    );
                }
            }
        }

        return removed;
    }

    private static AccountState Read(DataNode? node) =>
        node is DataMap map
            ? new AccountState(
                map["status"]?.AsText(),
                DateTimeOffset.TryParse(map["rests_until"]?.AsText(), out var until) ? until : null
            )
            : default;

    private static bool Is(DataNode item, string account) =>
        item is DataMap map && Credential.ReadSignIn(map).Account == account;

    private static bool Is(DataNode item, Credential credential) =>
        credential.IsSignIn ? Is(item, credential.Account) : (item as DataScalar)?.Text == credential.Secret;
}
