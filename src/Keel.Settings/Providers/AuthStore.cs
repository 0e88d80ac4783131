using Keel.Platform.Documents;
using Keel.Settings.Editing;
using Keel.Settings.Layering;

namespace Keel.Settings.Providers;

/// <summary>Records whether a signed-in account can be used. The default value means that it can.</summary>
/// <param name="Status">
/// Null for an account that works, and otherwise <c>expired</c>, <c>deactivated</c> or <c>invalidated</c>.
/// </param>
/// <param name="RestsUntil">When the account's used-up quota resets.</param>
public readonly record struct AccountState(string? Status = null, DateTimeOffset? RestsUntil = null);

/// <summary>
/// Writes the user's keys and sign-ins to <c>auth.yaml</c>. The state of each sign-in changes often, so it is kept
/// apart from them, in <c>auth.state.yaml</c>.
/// </summary>
public sealed class AuthStore(KeelPaths paths)
{
    private SettingsFile AuthFile => new(paths.AuthFile, paths, isSecret: true);

    private SettingsFile StateFile => new(paths.AuthStateFile, paths, isSecret: true);

    /// <summary>
    /// Stores a credential as the provider's first, which is the one that is used. It replaces the same key, or an
    /// earlier sign-in to the same account.
    /// </summary>
    public async Task AddAsync(string provider, Credential credential, CancellationToken cancel)
    {
        await AuthFile.UpdateAsync([provider], PutFirst, cancel);
        if (credential.IsSignIn)
        {
            await SetStateAsync(provider, credential, new AccountState(), cancel);
        }

        DataNode PutFirst(DataNode? stored)
        {
            var others = Credentials.Items(stored).Where(item => !IsSameCredential(item, credential));
            return new DataList(Origin: default, [credential.ToData(), .. others]);
        }
    }

    /// <summary>
    /// Renews a sign-in and stores its new tokens. A refresh token works only once, so renewal happens under a file
    /// lock. If another process has already renewed the sign-in, its tokens are used unless they have expired.
    /// </summary>
    public async Task<Credential> RenewAsync(
        string provider,
        Credential stale,
        Func<Credential, Task<Credential>> renew,
        CancellationToken cancel
    )
    {
        using var fileLock = await AuthFile.LockAsync(cancel);
        var signIns = ReadItems(provider).OfType<DataMap>().Select(Credential.ReadSignIn);
        var current = signIns.FirstOrDefault(signIn => signIn.Account == stale.Account) ?? stale;

        var wasRenewedElsewhere = current.Secret != stale.Secret;
        var hasExpired = current.Expires < DateTimeOffset.UtcNow;
        if (wasRenewedElsewhere && !hasExpired)
        {
            return current;
        }

        var fresh = await renew(current);
        AuthFile.Update([provider], ReplaceCurrent);
        return fresh;

        DataNode ReplaceCurrent(DataNode? stored)
        {
            var items = Credentials
                .Items(stored)
                .Select(item => IsSameCredential(item, current) ? fresh.ToData() : item);
            return new DataList(Origin: default, [.. items]);
        }
    }

    public AccountState StateOf(string provider, Credential credential) =>
        ReadState(ReadStateFile().At([provider, credential.Account]));

    public Task SetStateAsync(string provider, Credential credential, AccountState state, CancellationToken cancel) =>
        StateFile.UpdateAsync([provider, credential.Account], _ => ToData(state), cancel);

    /// <summary>Removes the sign-ins that can no longer work, and all state that is out of date.</summary>
    /// <returns>A line for each thing that was removed.</returns>
    public async Task<List<string>> CleanAsync(CancellationToken cancel)
    {
        List<string> removed = [];
        foreach (var provider in ReadStateFile().Entries)
        {
            if (provider.Value is not DataMap accounts)
            {
                continue;
            }

            foreach (var account in accounts.Entries)
            {
                if (await CleanAccountAsync(provider.Key, account.Key, ReadState(account.Value), cancel) is { } what)
                {
                    removed.Add($"{provider.Key}: {what} of {account.Key}");
                }
            }
        }

        return removed;
    }

    private static AccountState ReadState(DataNode? node)
    {
        if (node is not DataMap state)
        {
            return new AccountState();
        }

        var status = state["status"]?.AsText();
        var hasResetTime = DateTimeOffset.TryParse(state["rests_until"]?.AsText(), out var restsUntil);
        return new AccountState(status, hasResetTime ? restsUntil : null);
    }

    /// <summary>Returns null for a working account, since the state file has no entry for those.</summary>
    private static DataMap? ToData(AccountState state)
    {
        if (state == new AccountState())
        {
            return null;
        }

        return DataMap.Of(("status", state.Status), ("rests_until", state.RestsUntil?.ToString("u")));
    }

    private static bool IsSignInTo(DataNode item, string account) =>
        item is DataMap signIn && Credential.ReadSignIn(signIn).Account == account;

    private static bool IsSameCredential(DataNode item, Credential credential)
    {
        if (credential.IsSignIn)
        {
            return IsSignInTo(item, credential.Account);
        }

        return item is DataScalar key && key.Text == credential.Secret;
    }

    private static DataList? WithoutSignIn(DataNode? stored, string account)
    {
        var others = Credentials.Items(stored).Where(item => !IsSignInTo(item, account)).ToList();
        return others.Count > 0 ? new DataList(Origin: default, others) : null;
    }

    /// <returns>What was removed, or null if the account's state still matters.</returns>
    private async Task<string?> CleanAccountAsync(
        string provider,
        string account,
        AccountState state,
        CancellationToken cancel
    )
    {
        var isSignedIn = ReadItems(provider).Any(item => IsSignInTo(item, account));
        if (isSignedIn && state.Status is not null)
        {
            await AuthFile.UpdateAsync([provider], stored => WithoutSignIn(stored, account), cancel);
            await RemoveStateAsync(provider, account, cancel);
            return $"the {state.Status} sign-in";
        }

        if (isSignedIn && state.RestsUntil > DateTimeOffset.UtcNow)
        {
            return null;
        }

        await RemoveStateAsync(provider, account, cancel);
        return "the old state";
    }

    private Task RemoveStateAsync(string provider, string account, CancellationToken cancel) =>
        StateFile.UpdateAsync([provider, account], _ => null, cancel);

    private IReadOnlyList<DataNode> ReadItems(string provider) =>
        Credentials.Items(DataFile.ReadMap(paths.AuthFile)[provider]);

    private DataMap ReadStateFile() => ConfigFile.WithoutVersion(DataFile.ReadMap(paths.AuthStateFile));
}
