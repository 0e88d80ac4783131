using System.Net;
using Keel.Settings.Providers;

namespace Keel.Models.Access;

/// <summary>Makes a request with a credential.</summary>
/// <param name="credential">Null for a provider that has none.</param>
/// <param name="keyNumber">The credential's place in the provider's list, counted from 1. It is 0 for none.</param>
internal delegate Task<ModelReply> KeyedRequest(Credential? credential, int keyNumber);

/// <summary>
/// Chooses among a provider's keys and sign-ins. A credential that is rate-limited or refused rests, meaning that it is
/// skipped for a while, and the next one is tried at once. A sign-in is renewed when its token expires, and is no
/// longer used if the renewal is permanently refused.
/// </summary>
internal sealed class KeyRing(ModelRoute route, ModelServices services)
{
    /// <summary>How long a credential rests after a rate limit. Such limits are usually counted per minute.</summary>
    private static readonly TimeSpan ShortRest = TimeSpan.FromSeconds(30);

    /// <summary>How long a credential rests after a refusal or a spent quota, which will not be lifted soon.</summary>
    private static readonly TimeSpan LongRest = TimeSpan.FromHours(1);

    /// <summary>A token is renewed this early, so that it does not expire on its way to the server.</summary>
    private static readonly TimeSpan ExpiryMargin = TimeSpan.FromMinutes(1);

    private readonly Credential[] _credentials = [.. route.Credentials];

    /// <summary>The state of each credential, in the same order as <see cref="_credentials"/>.</summary>
    private readonly AccountState[] _states = LoadStates(route, services.Auth);

    /// <summary>Where the next search for a credential starts. It wraps around at the end of the list.</summary>
    private int _next = route.KeyChoice == KeyChoice.Random ? Random.Shared.Next(route.Credentials.Count) : 0;

    private DateTimeOffset Now => services.Time.GetUtcNow();

    /// <summary>Makes a request with one credential after another, until one is accepted.</summary>
    public async Task<ModelReply> UseAsync(KeyedRequest request, CallListener listener, CancellationToken cancel)
    {
        if (_credentials.Length == 0)
        {
            return await request(credential: null, keyNumber: 0);
        }

        List<ModelException> failures = [];
        foreach (var index in FindCandidates())
        {
            if (failures.Count > 0)
            {
                var notice = $"{failures[^1].Message} Trying key {index + 1} of {_credentials.Length}.";
                await listener.OnSetback(notice, TimeSpan.Zero);
            }

            try
            {
                var reply = await RequestWithRenewalAsync(index, request, cancel);
                _states[index] = new AccountState();
                _next = route.KeyChoice == KeyChoice.PerRequest ? index + 1 : index;
                return reply;
            }
            catch (ModelException error) when (IsAboutCredential(error.Fault))
            {
                failures.Add(error);
                await RestAsync(index, error, cancel);
            }
        }

        if (failures.Count == 0)
        {
            // There was no candidate, so every credential is a sign-in whose renewal was permanently refused.
            throw new ModelException(
                ModelFault.KeyRefused,
                $"The sign-in for '{route.Provider}' is {_states[0].Status}: {route.KeyAdvice}."
            );
        }

        throw SoonestToRecover(failures);
    }

    /// <summary>Only the state of a sign-in is stored. The state of an API key lasts for one run.</summary>
    private static AccountState[] LoadStates(ModelRoute route, AuthStore store)
    {
        return [.. route.Credentials.Select(LoadState)];

        AccountState LoadState(Credential credential) =>
            credential.IsSignIn ? store.StateOf(route.Provider, credential) : new AccountState();
    }

    private static bool IsAboutCredential(ModelFault fault) =>
        fault is ModelFault.RateLimited or ModelFault.QuotaSpent or ModelFault.KeyRefused;

    /// <summary>
    /// Picks the failure to report to the model pool, which is the one that is likely to clear first. Rate limits are
    /// preferred, and then the shortest wait.
    /// </summary>
    private static ModelException SoonestToRecover(List<ModelException> failures) =>
        failures
            .OrderByDescending(error => error.Fault == ModelFault.RateLimited)
            .ThenBy(error => error.RetryAfter ?? TimeSpan.Zero)
            .First();

    /// <summary>
    /// Returns the indexes of the credentials that are not resting, or else the index of the one whose rest ends first.
    /// </summary>
    private List<int> FindCandidates()
    {
        var rotated = Enumerable.Range(_next, _credentials.Length).Select(index => index % _credentials.Length);
        var usable = rotated.Where(index => _states[index].Status is null).ToList();
        var notResting = usable.FindAll(index => !IsResting(index));
        if (notResting.Count > 0)
        {
            return notResting;
        }

        return [.. usable.OrderBy(index => _states[index].RestsUntil).Take(1)];
    }

    private bool IsResting(int index) => _states[index].RestsUntil > Now;

    private async Task RestAsync(int index, ModelException error, CancellationToken cancel)
    {
        var usualRest = error.Fault == ModelFault.RateLimited ? ShortRest : LongRest;
        var state = _states[index] with { RestsUntil = Now + (error.RetryAfter ?? usualRest) };
        _states[index] = state;

        var mattersToLaterRuns = error.RetryAfter > ShortRest || state.Status is not null;
        if (_credentials[index].IsSignIn && mattersToLaterRuns)
        {
            await services.Auth.SetStateAsync(route.Provider, _credentials[index], state, cancel);
        }
    }

    private async Task<ModelReply> RequestWithRenewalAsync(int index, KeyedRequest request, CancellationToken cancel)
    {
        var credential = _credentials[index];
        var keyNumber = index + 1;
        if (credential.Refresh is null || route.OAuth is not { } oauth)
        {
            return await request(credential, keyNumber);
        }

        var hasExpired = credential.Secret is "" || credential.Expires < Now + ExpiryMargin;
        if (!hasExpired)
        {
            try
            {
                return await request(credential, keyNumber);
            }
            catch (ModelException error) when (error.Status == (int)HttpStatusCode.Unauthorized)
            {
                // The token has expired before its stated time, so it is renewed below.
            }
        }

        await RenewAsync(index, oauth, cancel);
        return await request(_credentials[index], keyNumber);
    }

    private async Task RenewAsync(int index, OAuthSettings oauth, CancellationToken cancel)
    {
        try
        {
            var server = new OAuthClient(route.Provider, oauth, services.Http);
            var stale = _credentials[index];
            _credentials[index] = await services.Auth.RenewAsync(route.Provider, stale, server.RenewAsync, cancel);
        }
        catch (SignInException error)
        {
            _states[index] = new AccountState(error.Status);
            if (error.Status is null)
            {
                throw new ModelException(ModelFault.Transient, error.Message);
            }

            throw new ModelException(ModelFault.KeyRefused, $"{error.Message} To sign in again, {route.KeyAdvice}.");
        }
    }
}
