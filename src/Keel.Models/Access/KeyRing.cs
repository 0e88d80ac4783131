using Keel.Settings.Providers;

namespace Keel.Models.Access;

/// <summary>A provider's keys and sign-ins. One that is limited or refused rests while the others work.</summary>
internal sealed class KeyRing(ModelRoute route, ModelServices services)
{
    private static readonly TimeSpan ShortRest = TimeSpan.FromSeconds(30),
        LongRest = TimeSpan.FromHours(1),
        ExpiryMargin = TimeSpan.FromMinutes(1);

    private readonly Credential[] _credentials = [.. route.Credentials];
    private readonly AccountState[] _states =
    [
        .. route.Credentials.Select(credential =>
            credential.IsSignIn ? services.Auth.StateOf(route.Provider, credential) : default
        ),
    ];
    private int _next = route.KeyChoice == KeyChoice.Random ? Random.Shared.Next(route.Credentials.Count) : 0;

    private DateTimeOffset Now => services.Time.GetUtcNow();

    /// <param name="call">Is given a credential and its number.</param>
    public async Task<ModelReply> UseAsync(
        CallListener listener,
        Func<Credential?, int, Task<ModelReply>> call,
        CancellationToken cancel
    )
    {
        if (_credentials.Length == 0)
        {
            return await call(null, 0);
        }

        List<ModelException> failures = [];
        foreach (var index in Candidates())
        {
            await (
                failures is [.., var previous]
                    ? listener.OnSetback(
                        $"{previous.Message} Trying key {index + 1} of {_credentials.Length}.",
                        TimeSpan.Zero
                    )
                    : default
            );
            try
            {
                var reply = await CallAsync(index, call, cancel);
                (_states[index], _next) = (default, route.KeyChoice == KeyChoice.PerRequest ? index + 1 : index);
                return reply;
            }
            catch (ModelException error)
                when (error.Fault is ModelFault.RateLimited or ModelFault.QuotaSpent or ModelFault.KeyRefused)
            {
                failures.Add(error);
                _states[index] = _states[index] with
                {
                    RestsUntil =
                        Now + (error.RetryAfter ?? (error.Fault == ModelFault.RateLimited ? ShortRest : LongRest)),
                };
                await (
                    _credentials[index].IsSignIn && (error.RetryAfter > ShortRest || _states[index].Status is not null)
                        ? services.Auth.SetStateAsync(route.Provider, _credentials[index], _states[index], cancel)
                        : Task.CompletedTask
                );
            }
        }

        throw failures.MinBy(error => (error.Fault != ModelFault.RateLimited, error.RetryAfter ?? TimeSpan.Zero))
            ?? new ModelException(
                ModelFault.KeyRefused,
                $"The sign-in for '{route.Provider}' is {_states[0].Status}: {route.KeyAdvice}."
            );
    }

    /// <summary>Those that are awake, or else the one that wakes first.</summary>
    private List<int> Candidates()
    {
        var alive = Enumerable
            .Range(_next, _credentials.Length)
            .Select(index => index % _credentials.Length)
            .Where(index => _states[index].Status is null)
            .ToList();
        return alive.FindAll(index => !(_states[index].RestsUntil > Now)) is { Count: > 0 } awake
            ? awake
            : [.. alive.OrderBy(index => _states[index].RestsUntil).Take(1)];
    }

    private async Task<ModelReply> CallAsync(
        int index,
        Func<Credential?, int, Task<ModelReply>> call,
        CancellationToken cancel
    )
    {
        var credential = _credentials[index];
        var canRenew = credential.Refresh is not null && route.OAuth is not null;
        if (!canRenew || !(credential.Secret is "" || credential.Expires < Now + ExpiryMargin))
        {
            try
            {
                return await call(credential, index + 1);
            }
            catch (ModelException error) when (canRenew && error.Status == 401)
            {
                // The token has run out sooner than it said.
            }
        }

        try
        {
            _credentials[index] = await services.Auth.RenewAsync(
                route.Provider,
                credential,
                new SignIn(route.Provider, route.OAuth!, services.Http).RenewAsync,
                cancel
            );
        }
        catch (SignInException error)
        {
            _states[index] = new AccountState(error.Status);
            throw new ModelException(
                error.Status is null ? ModelFault.Passing : ModelFault.KeyRefused,
                error.Status is null ? error.Message : $"{error.Message} To sign in again, {route.KeyAdvice}."
            );
        }

        return await call(_credentials[index], index + 1);
    }
}
